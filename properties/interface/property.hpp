#pragma once

#include <functional>
#include <optional>
#include <string>
#include <variant>

#include "core/semantics/silent_edit.hpp"
#include "properties/interface/counter.hpp"
#include "properties/interface/subject.hpp"
#include "properties/interface/trait.hpp"
#include "properties/interface/witness.hpp"
#include "roles/projection/dismissals.hpp"
#include "roles/projection/projectability.hpp"

namespace lc {

/// One use of the subject, with a well-formed output.
struct Application : Request {
  const Analysed& output;
  /// For a property that has more to ask of it.
  Subject& subject;
  /// Picks any sample that a property takes.
  std::uint64_t seed;
  bool wants_second_opinion;
  /// SilentEdit has vouched for the output.
  bool is_silent_edit = false;
  /// If the property needs it, and the subject is someone else's: our full lightening of the input.
  const Analysed* ours = nullptr;
  /// For a projection. `Judges::projection` has just decided that.
  bool input_is_projectable = false;
};

/// The instruments that properties share. They keep their buffers between cases, and nothing else.
struct Judges {
  /// The user's bound. Each judge has a default of its own.
  std::optional<std::uint64_t> max_states;
  Projection projection{max_states.value_or(kDefaultProjectionBound)};
  Comparer comparer{};
  Dismissals dismissals{};
  OrderJudge order{};
  Lockstep lockstep{};
  /// For the work that a property does besides.
  Tally<Counter> counters{};

  /// Once for a case, which must be projectable.
  void find_dismissals(const Analysed& input) {
    dismissals.find(input);
    ++counters[Counter::SearchedForDismissal];
    if (dismissals.count() > 0) ++counters[Counter::CasesWithDismissal];
  }
};

struct Holds {
  /// There was too much to try it all.
  bool on_sample = false;
};
/// The property is not about this case.
struct Skipped {};
/// A bound was hit.
struct Undecided {};
/// With a Witness the property fails. A Breakdown is the subject's, or the property's own.
using PropertyResult = std::variant<Holds, Witness, Skipped, Undecided, Breakdown>;

struct Needs {
  // The operations that the property is about.
  bool full_lightening = true;
  bool steps = false;
  bool role_removals = false;
  bool local_types = false;
  bool refusals = false;

  /// It says nothing of a subject that only lightens fully.
  bool subject_with_steps = false;
  /// It says nothing of an unprojectable input.
  bool projectable_input = false;
  bool our_result = false;
  /// A search that meets no site has not tested it.
  bool site = true;
  /// A search that meets no input with this trait has not tested the property.
  std::optional<Trait> trait{};

  bool has(Operation operation) const {
    switch (operation) {
      case Operation::Step: return steps;
      case Operation::RoleRemoval: return role_removals;
      case Operation::LocalType: return local_types;
      case Operation::Refusal: return refusals;
      case Operation::FullLightening: break;
    }
    return full_lightening;
  }
  bool is_about_projections() const { return local_types || refusals; }
  bool is_about_lightenings() const { return full_lightening || steps || role_removals; }
};

/// One of ours, or a user's. Stored results know it by its name alone.
struct Property {
  std::string name;
  Needs needs;
  /// Each thread calls a copy of its own.
  std::function<PropertyResult(const Application&, Judges&)> judge;
  /// For a user's: the command that decides it, or words to that effect. Nothing ever runs this.
  std::string decided_by{};
  /// Whether it holds of a step or removal whose output is that edit. If all properties say so, the
  /// output is not read again. False or null leaves it to `judge`.
  bool (*follows_from)(const SilentEdit&, const Request&, const Protocol& output) = nullptr;

  /// For a property that runs a command: makes one thread's own, which has `judge` and `finish`.
  std::function<Property()> instantiate{};
  /// As Subject::finish.
  std::function<std::optional<Breakdown>()> finish{};

  bool operator==(const Property& other) const { return name == other.name; }
};

/// What a subject fails when it gives no protocol. It cannot be chosen.
inline constexpr std::string_view kRuns = "runs";

/// The first half of well-formedness, which every property relies on.
std::optional<Witness> analyse_output(Analysed& output);

/// The same for the local type of `role`, which must hold only its own messages.
std::optional<Witness> analyse_local_type(Analysed& local, Role role);
/// Equal for two sites exactly if they are the same message.
std::uint64_t message_key(const Protocol& protocol, NodeId site);
/// A site of the output that the input lacks, if the site of a step counts as gone; or
/// NodeId::None.
NodeId added_site(const Application& application);

/// A silent edit is well-formed, and keeps the language unless the semantics is `strict`.
inline bool follows_from_any_edit(const SilentEdit& /*edit*/, const Request& /*request*/,
                                  const Protocol& /*output*/) {
  return true;
}
/// Whether input and output have the same language.
PropertyResult judge_same_language(const Application& application, Semantics semantics,
                                   Judges& judges);

}  // namespace lc
