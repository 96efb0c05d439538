// The three declarations that the paper derives from Figure 1.
la = req -> map : req1(str). map -> req : { yes1(str). call lb, no1(). end }
lb = req -> issuer : req2(str). issuer -> req : { yes2(int). call lc, no2(). end }
lc = req -> store : req3(int). store -> req : { yes3(str). end, no3(). end }
