#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <variant>
#include <vector>

#include "projection/stranding.hpp"
#include "semantics/equivalence.hpp"
#include "semantics/order.hpp"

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
  Order,
  OnlyDismissals,
  AsDefined,
  Runs
};
inline constexpr std::array<std::string_view, 11> kPropertyNames = {
    "soundness",       "soundness-unfolded", "lemma",     "well-formed",
    "complete",        "projectable",        "confluent", "order",
    "only-dismissals", "as-defined",         "runs"};

constexpr std::string_view name_of(Property property) { return kPropertyNames[ordinal(property)]; }

/// Whether the property is about the paper's single functions.
constexpr bool needs_steps(Property property) {
  return property == Property::Lemma || property == Property::Confluent;
}

/// Whether it says nothing of an unprojectable input.
constexpr bool needs_projectable_input(Property property) {
  return property == Property::Projectable || property == Property::Order ||
         property == Property::OnlyDismissals;
}

/// What went wrong, in enough detail to check by hand.
struct Witness {
  struct Difference {
    Semantics semantics;
    Trace trace;
    /// Left is the input.
    Side only_in;
  };
  struct OtherOrder {
    /// The sites taken first, each numbered in the protocol at that time. Then site 1 follows.
    std::vector<std::size_t> sites;
    std::string output;
  };
  struct StandardError {
    std::string text;
  };
  /// Nothing where the reason says it all.
  using Evidence = std::variant<std::monostate, Difference, Stranding, OtherOrder, LostOrder,
                                OtherStarter, StandardError>;

  /// Null if the evidence is of another type.
  template <class Type>
  const Type* find() const {
    return std::get_if<Type>(&evidence);
  }

  std::string reason;
  Evidence evidence{};
  /// For a property that can fail in several ways, which one.
  std::string kind{};
};

}  // namespace lc
