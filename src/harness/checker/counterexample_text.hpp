#pragma once

#include "harness/checker/counterexample.hpp"

namespace lc {

/// A heading, and under it the start of any text, made safe for a terminal.
std::string indented_block(std::string_view heading, std::string_view text);

/// What failed, on what, and where the two sides part.
std::string describe(const Counterexample& counterexample,
                     std::string_view opening = "counterexample to");
/// The same where what failed is a user's property itself, with no final newline.
std::string describe_broken_property(const Counterexample& found);

}  // namespace lc
