Api = A -> B : {
  red(). B -> C : result(). C -> A : thanks(). end,
  blue(). B -> C : result(). C -> A : thanks(). end
}
