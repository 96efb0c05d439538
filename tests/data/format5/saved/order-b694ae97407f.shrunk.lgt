// lightcheck counterexample
// format: 1
// property: order
// seed: 1
// algorithm: paper
// sample-seed: 5974825227474435752
// options: lightcheck fuzz --seed 1 --projectable --property order --cases 1
// written-by: lightcheck 0.5.0
// form: shrunk
main = a -> b : p(). b -> a : q(int). end
