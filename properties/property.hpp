#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <vector>

#include "projection/stranding.hpp"
#include "semantics/equivalence.hpp"

namespace lc {

/// `Runs` cannot be chosen: it is what an external implementation fails when it gives no protocol.
enum class Property : std::uint8_t {
  Soundness,
  SoundnessUnfolded,
  Lemma,
  WellFormed,
  Complete,
  Projectable,
  Confluent,
  Runs
};
inline constexpr std::array<std::string_view, 8> kPropertyNames = {
    "soundness", "soundness-unfolded", "lemma",     "well-formed",
    "complete",  "projectable",        "confluent", "runs"};

constexpr std::string_view name_of(Property property) { return kPropertyNames[ordinal(property)]; }

/// What went wrong, in enough detail to check by hand.
struct Witness {
  struct Difference {
    Semantics semantics;
    Trace trace;
    /// Left is the input.
    Side only_in;
  };
  struct OtherOrder {
    /// The sites taken first, each numbered in the protocol at that time.
    std::vector<std::size_t> sites;
    std::string output;
  };
  std::string reason;
  std::optional<Difference> difference{};
  std::optional<Stranding> stranding{};
  std::optional<OtherOrder> other_order{};
  std::optional<std::string> standard_error{};
  /// For a property that can fail in several ways, which one.
  std::string kind{};
};

}  // namespace lc
