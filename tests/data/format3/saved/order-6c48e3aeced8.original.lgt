// lightcheck counterexample
// format: 1
// property: order
// seed: 1
// algorithm: paper
// sample-seed: 17006029075289145508
// options: lightcheck fuzz --seed 1 --size 20 --projectable --property order --keep-going --cases 103
// written-by: lightcheck 0.3.0
// form: original
main = h -> b : w(str). g -> a : s(str). a -> g : q(str). a -> h : p(int).
    e -> f : x(bool). h -> f : p(). a -> h : s(nat). g -> e : v().
    h -> e : r(). g -> b : s(). call l4
l4 = a -> d : p(int). call l5
l5 = a -> f : x(). e -> d : x(bool). rec t1. g -> c : u(). end
