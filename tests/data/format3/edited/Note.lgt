Sale = Boss -> Clerk : {
  no(). Boss -> Clerk : bye(). end,
  yes(). call l1
}
l1 = Clerk -> Depot : ship(). Depot -> Clerk : shipped(). Boss -> Clerk : bye(). end
