// lightcheck counterexample
// format: 1
// property: order
// seed: 1
// algorithm: paper
// sample-seed: 5974825227474435752
// options: lightcheck fuzz --seed 1 --projectable --property order --cases 1
// written-by: lightcheck 0.5.0
// form: original
main = d -> b : {
  s(). f -> d : r(). b -> a : p(bool). b -> e : p(bool). d -> c : p().
      d -> g : p(). d -> h : p(). end,
  p(). f -> d : r(). b -> a : q(str). d -> c : q(bool). b -> e : q(str).
      d -> h : q(). d -> g : q(). rec t1. h -> c : p(int). rec t2.
      g -> b : r(bool). t2
}
