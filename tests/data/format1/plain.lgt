main = a -> b : "1 x"(int). rec t. b -> a : {
  more(). t,
  ""(). end
}
