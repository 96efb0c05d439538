#pragma once

#include <array>
#include <cstddef>
#include <string_view>
#include <vector>

namespace lc {

using Lines = std::vector<std::string_view>;
/// A line number on each side, from 0.
using LinePair = std::array<std::size_t, 2>;

/// The old side's lines from `first` to before `last` give way to the new side's.
struct LineChange {
  LinePair first;
  LinePair last;
};

/// In order, with common lines between any two. They hold as few lines as can be, unless the texts
/// are very long or differ in thousands of lines.
std::vector<LineChange> changes_between(const std::array<Lines, 2>& sides);

}  // namespace lc
