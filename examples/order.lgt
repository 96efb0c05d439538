// Of the three signals, only nothing() says that nothing will come.
main = buyer -> shop : hello(). shop -> buyer : offer(int). buyer -> shop : {
  accept(). shop -> courier : ship(str). courier -> shop : delivered(). end,
  decline(). shop -> courier : nothing(). end
}
