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
// form: original
main = a -> b : s(int). c -> a : s(). a -> c : w(str). a -> b : s(str).
    b -> a : w(int). a -> b : s(). c -> b : u(). end
sub = b -> a : u(str). call sub
