// The paper's loop. The second stop() is a signal, but r3 needs it to leave, so it is no site.
main = rec t. r1 -> r2 : { goon(int). r2 -> r3 : goon(int). t, stop(). r2 -> r3 : stop(). end }
