// The venue holds a seat until it is paid for or released. release() looks like a message that only
// says that nothing will come, but without it the seat is held for ever.
main = fan -> venue : hold(int). fan -> friend : ask(int). friend -> fan : {
  yes(). fan -> venue : pay(int). end,
  no(). fan -> venue : release(). end
}
