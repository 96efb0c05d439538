// lightcheck counterexample
// format: 1
// property: order
// seed: 1
// algorithm: paper
// sample-seed: 8566758840873362709
// options: lightcheck fuzz --seed 1 --size 20 --projectable --property order --keep-going --cases 101
// written-by: lightcheck 0.3.0
// form: shrunk
main = a -> b : p(). b -> a : p(int). end
