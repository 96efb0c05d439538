// lightcheck counterexample
// format: 1
// property: as-defined
// seed: 1
// algorithm: paper
// sample-seed: 12810046903223966568
// under-test: python3 wrong.py
// contract: steps
// options: lightcheck fuzz --seed 1 --under-test 'python3 wrong.py' --contract steps --cases 7
// written-by: lightcheck 0.5.0
// form: original
main = a -> b : {
  u(bool). b -> c : q(nat). call l3,
  v(nat). a -> c : {
    s(). end,
    u(int). end,
    v(). end,
    p(int). a -> c : {
      v(str). end,
      p(). end,
      q(str). end,
      r(). call l1
    },
    q(). a -> c : v(). end
  },
  p(). b -> a : s(). b -> c : p(). rec t2. b -> c : r(). rec t1. rec t2.
      c -> b : {
    u(). t2,
    v(). rec t2. c -> a : {
      p(str). t1,
      q(). t1
    }
  },
  q(). b -> a : {
    r(). end,
    s(). end,
    u(). end,
    v(int). end,
    p(). call next
  },
  r(). b -> c : {
    u(nat). end,
    v(). end,
    p(bool). c -> a : r(). call l1
  }
}
l3 = a -> b : {
  u(bool). call next,
  v(). a -> c : {
    v(nat). call next,
    p(). call next,
    q(). call l1,
    r(int). call l1,
    s(). call next
  },
  p(). end
}
next = a -> b : {
  p(). end,
  q(int). call l1,
  r(). call l1,
  s(bool). end,
  u(). end
}
l1 = a -> b : {
  r(). rec t. a -> c : q(). a -> c : r(). t,
  s(str). end
}
