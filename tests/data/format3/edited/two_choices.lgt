P = A -> B : {
  y(). call l1,
  n(). A -> B : {
    y(). call l3,
    n(). end
  }
}
l1 = B -> C : w(Int). A -> B : {
  y(). call l2,
  n(). end
}
l2 = B -> C : w(Int). end
l3 = B -> C : w(Int). end
