// lightcheck counterexample
// format: 1
// property: order
// seed: 1
// algorithm: paper
// sample-seed: 17006029075289145508
// options: lightcheck fuzz --seed 1 --size 20 --projectable --property order --keep-going --cases 103
// written-by: lightcheck 0.3.0
// form: shrunk
main = a -> b : p(int). call d1
d1 = a -> b : q(). c -> b : q(int). end
