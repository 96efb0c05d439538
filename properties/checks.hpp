#pragma once

#include <optional>

#include "projection/dismissals.hpp"
#include "projection/projectability.hpp"
#include "properties/property.hpp"
#include "properties/statistics.hpp"
#include "properties/subject.hpp"
#include "semantics/silent_edit.hpp"

namespace lc {

/// One use of the subject, with a well-formed output.
struct Application : Request {
  const Analysed& output;
};

/// The instruments that properties share, and what they note about the current case.
struct Judges {
  Comparer comparer;
  SilentEdit silent_edit;
  /// What that said of the current output, which holds for both semantics.
  std::optional<bool> is_silent_edit;
  Bounds bounds;
  Projection projection;
  Dismissals dismissals;
  OrderJudge order;
  Lockstep lockstep;
  /// The user's bound. Each judge has a default of its own.
  std::optional<std::uint64_t> max_states;
  Subject* subject = nullptr;
  Statistics statistics;

  std::uint64_t seed = 0;

  bool wants_second_opinion = false;
  /// Set by a check that hit a bound.
  bool undecided = false;
  bool sampled = false;
};

/// A witness if the property fails. Each is defined in the file of its name.
using Check = std::optional<Witness> (*)(const Application&, Judges&);

std::optional<Witness> check_soundness(const Application& application, Judges& judges);
std::optional<Witness> check_soundness_unfolded(const Application& application, Judges& judges);
std::optional<Witness> check_lemma(const Application& application, Judges& judges);
std::optional<Witness> check_well_formed(const Application& application, Judges& judges);
std::optional<Witness> check_complete(const Application& application, Judges& judges);
std::optional<Witness> check_projectable(const Application& application, Judges& judges);
std::optional<Witness> check_confluent(const Application& application, Judges& judges);
std::optional<Witness> check_order(const Application& application, Judges& judges);
std::optional<Witness> check_only_dismissals(const Application& application, Judges& judges);
std::optional<Witness> check_as_defined(const Application& application, Judges& judges);

/// The first half of well-formedness, which every other check relies on.
std::optional<Witness> analyse_output(Analysed& output);

/// Whether input and output have the same language.
std::optional<Witness> check_same_language(const Application& application, Semantics semantics,
                                           Judges& judges);

}  // namespace lc
