// lightcheck counterexample
// format: 1
// property: order
// seed: 1
// algorithm: paper
// sample-seed: 5974825227474435752
// options: lightcheck fuzz --seed 1 --size 20 --projectable --property order --cases 1
// written-by: lightcheck 0.4.0
// form: original
main = a -> c : s(int). c -> b : q(str). c -> a : r(nat). a -> b : p().
    b -> c : r(). c -> a : w(int). a -> b : r(int). end
sub = a -> b : u(). end
