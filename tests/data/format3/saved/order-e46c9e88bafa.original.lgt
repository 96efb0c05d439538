// lightcheck counterexample
// format: 1
// property: order
// seed: 1
// algorithm: paper
// sample-seed: 17499658949911634529
// options: lightcheck fuzz --seed 1 --size 20 --projectable --property order --keep-going --cases 4
// written-by: lightcheck 0.3.0
// form: original
main = b -> a : s(). c -> b : v(). c -> b : r(bool). c -> d : w().
    rec t2. b -> a : p(). rec t. b -> a : w(nat). rec t1. d -> b : w(). end
sub = b -> a : w(). rec t2. b -> c : p(). d -> a : r(). t2
l3 = a -> d : q(). d -> a : w(bool). d -> c : r(). end
