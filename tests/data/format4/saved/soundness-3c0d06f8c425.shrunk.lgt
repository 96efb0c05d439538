// lightcheck counterexample
// format: 1
// property: soundness
// seed: 1
// algorithm: paper
// sample-seed: 5974825227474435752
// steps: all
// mutant: hole-drops-continuation
// options: lightcheck fuzz --seed 1 --size 20 --mutant hole-drops-continuation --steps all --cases 1
// written-by: lightcheck 0.4.0
// form: shrunk
main = a -> b : p(). b -> a : q(int). end
