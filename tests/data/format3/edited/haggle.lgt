Haggle = rec Round. Customer -> Agent : {
  bid(Int). Round,
  deal(). call l1,
  leave(). end
}
l1 = Agent -> Supplier : ship(Int). end
