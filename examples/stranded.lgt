// Projectable, until the paper's function erases no(): the warehouse then waits for ship() for ever.
main = shop -> warehouse : reserve(int). shop -> buyer : {
  confirmed(). shop -> warehouse : ship(str). end,
  declined(). shop -> warehouse : no(). end
}
