// The paper's Figure 1. A requester asks a map for a guide,
// an issuer for a key, and a store for a gift.
// no4, no5 and no6 only say that nothing will come.
main = req -> map : req1(str). map -> req : {
  yes1(str). req -> issuer : req2(str). issuer -> req : {
    yes2(int). req -> store : req3(int). store -> req : {
      yes3(str). end,
      no3(). end
    },
    no2(). req -> store : no4(). end
  },
  no1(). req -> issuer : no5(). req -> store : no6(). end
}
