getGift = req -> map : req1(str). map -> req : {
  yes1(str). call l2,
  no1(). end
}
l1 = req -> store : req3(int). store -> req : {
  yes3(str). end,
  no3(). end
}
l2 = req -> issuer : req2(str). issuer -> req : {
  yes2(int). call l1,
  no2(). end
}
