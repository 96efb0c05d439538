Tail = rec X. A -> B : {
  job(). B -> C : {
    fast(). X,
    slow(). X
  },
  stop(). B -> C : stop(). end
}
