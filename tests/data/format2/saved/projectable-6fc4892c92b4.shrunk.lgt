// lightcheck counterexample
// format: 1
// property: projectable
// seed: 1
// algorithm: paper
// sample-seed: 968675871274753630
// options: lightcheck fuzz --seed 1 --size 20 --projectable --property projectable --cases 11
// written-by: lightcheck 0.2.0
// form: shrunk
main = a -> b : {
  p(). a -> c : q(). c -> a : r(int). end,
  s(). a -> c : u(). end
}
