main = a -> b : {
  p(int). call k,
  q(). call e
}
k = a -> b : x(). b -> a : y(int). call main
e = end
