#pragma once

#include <array>
#include <cstdint>
#include <future>
#include <utility>

#include "base/support/system.hpp"

namespace lc {

/// Which of two things that are compared.
enum class Version : std::uint8_t { Old, New };

template <class Value>
struct OldAndNew {
  Value before;
  Value after;
  Value& operator[](Version version) { return version == Version::Old ? before : after; }
  const Value& operator[](Version version) const {
    return version == Version::Old ? before : after;
  }
};
inline constexpr std::array<Version, 2> kVersions = {Version::Old, Version::New};

constexpr Version other_than(Version version) {
  return version == Version::Old ? Version::New : Version::Old;
}

/// For reading, which takes longer than comparing: the old version is done on a thread of its own.
template <class Work>
auto on_both_at_once(Work work) {
  auto before = std::async(launch_policy(true), work, Version::Old);
  auto after = work(Version::New);
  return OldAndNew<decltype(after)>{before.get(), std::move(after)};
}

}  // namespace lc
