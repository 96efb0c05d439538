// lightcheck counterexample
// format: 1
// property: projectable
// seed: 1
// algorithm: paper
// sample-seed: 968675871274753630
// options: lightcheck fuzz --seed 1 --size 20 --projectable --property projectable --cases 11
// written-by: lightcheck 0.2.0
// form: original
main = d -> e : {
  q(str). e -> b : p(). e -> f : p(). e -> g : p(). d -> c : p().
      f -> c : s(). c -> d : u(nat). end,
  r(str). e -> b : q(). e -> f : q(). d -> c : q(). e -> g : q(). call l3,
  s(bool). e -> b : r(). d -> c : r(nat). e -> f : r(). e -> g : r(). end
}
next = d -> e : {
  p(str). end,
  q(). d -> e : u(). call l3
}
l3 = d -> a : {
  v(). a -> d : q(). end,
  p(). end,
  q(). d -> a : q(). end
}
