main = a -> b : hi(connect). a -> b : Request(sig). b -> a : {
  yes(). call e,
  no(). end
}
e = end
