// lightcheck counterexample
// format: 1
// property: as-defined
// seed: 1
// algorithm: paper
// sample-seed: 12810046903223966568
// under-test: python3 wrong.py
// contract: steps
// options: lightcheck fuzz --seed 1 --under-test 'python3 wrong.py' --contract steps --cases 7
// written-by: lightcheck 0.5.0
// form: shrunk
main = a -> b : {
  p(). b -> a : q(). end,
  r(). b -> a : p(). end
}
