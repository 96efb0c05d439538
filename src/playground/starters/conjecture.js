// input is a protocol, and output is its lightening. Each has
//   size          its interactions
//   roles         how many roles it has
//   declarations  how many sessions it declares
//   sites         how many messages the paper's function can erase
//   projectable   whether each role can always tell what to do next
//   text, protocol   itself, as .lgt and as JSON
// Answer true or false, or null if your claim is not about this case.

function answer({ input, output }) {
  // Each site that goes makes the protocol smaller.
  return output.size <= input.size - input.sites;
}
