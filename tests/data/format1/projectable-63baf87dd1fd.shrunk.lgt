// lightcheck counterexample
// format: 1
// property: projectable
// seed: 1
// algorithm: paper
// options: lightcheck fuzz --seed 1 --size 20 --projectable --property projectable --cases 11
// written-by: lightcheck 0.1.0
// form: shrunk
main = a -> b : {
  p(). a -> c : q(). c -> a : r(int). end,
  s(). a -> c : u(). end
}
