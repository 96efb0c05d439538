main = a -> b : go(). a -> b : {
  p(int). call k,
  q(). end
}
k = a -> c : x(). c -> a : y(int). end
