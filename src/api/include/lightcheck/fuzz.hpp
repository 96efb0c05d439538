#pragma once

#include <concepts>
#include <cstdint>
#include <filesystem>
#include <lightcheck/generators.hpp>
#include <lightcheck/properties.hpp>
#include <map>
#include <optional>

// The command's engine. Each thread calls its own copy of the functions that you hand over.

namespace lightcheck {

enum class Algorithm { Paper, Safe, Faithful };

/// What the paper's two functions give: a type, and the declarations that are new.
struct Lightened {
  Type type;
  std::vector<Declaration> declarations{};
};

/// The paper's two functions. No fresh name may be among `taken`.
struct Steps {
  /// Definition 3. The path is the branches that lead to the site, each counted from 0.
  std::function<Lightened(const Type& type, const std::vector<std::size_t>& path,
                          const std::vector<std::string>& taken)>
      step;
  /// Definition 2.
  std::function<Lightened(const Type& type, const std::string& role,
                          const std::vector<std::string>& taken)>
      down;
};

/// What a projection makes of a global type.
struct Projected {
  /// For each role, a type in which it sends or receives every message; or a machine of such types,
  /// in which `call` is a plain jump.
  std::map<std::string, std::variant<Type, Protocol>> locals{};
  /// Set if the type is refused, to say why.
  std::optional<std::string> refused{};
};

/// Your projection. It is given types without a call, and returns nothing for one that it does not
/// cover.
struct Projector {
  std::function<std::optional<Projected>(const Type& type, const std::vector<std::string>& roles)>
      project;
};

/// What is tested. If one of your functions throws, that is a counterexample to
/// `runs`.
struct Subject {
  /// One of ours.
  Subject(Algorithm ours) : algorithm(ours) {}
  /// Your full lightening. It gets the inputs that `meant_as` needs, and is held to its promises.
  template <std::convertible_to<Lightening> Function>
  Subject(Function function, Algorithm meant_as = Algorithm::Paper)
      : algorithm(meant_as), yours(Lightening(std::move(function))) {}
  Subject(Steps steps) : yours(std::move(steps)) {}
  Subject(Projector projection) : projector(std::move(projection)) {}

  Algorithm algorithm = Algorithm::Paper;
  std::variant<std::monostate, Lightening, Steps> yours;
  std::optional<Projector> projector;
};

/// What your property says of one case.
struct Outcome {
  enum class Kind { Holds, Fails, Skipped, Undecided };

  Outcome(std::same_as<bool> auto holds) : kind(holds ? Kind::Holds : Kind::Fails) {}
  static Outcome fails(std::string why) { return {Kind::Fails, std::move(why)}; }
  /// The property is not about this case.
  static Outcome skipped() { return {Kind::Skipped, ""}; }
  /// It could not tell, which makes the run inconclusive.
  static Outcome undecided() { return {Kind::Undecided, ""}; }

  Kind kind;
  std::string reason;

 private:
  Outcome(Kind outcome, std::string why) : kind(outcome), reason(std::move(why)) {}
};

/// A property to check: one of ours, or yours.
struct Claim {
  using Judge = std::function<Outcome(const Protocol& input, const Protocol& output)>;

  Claim(Property ours);
  /// The name is letters, digits, `-` and `_`. The output is fully lightened, and well-formed.
  Claim(std::string its_name, Judge its_judge);

  std::string name;
  /// Empty for one of ours.
  Judge judge;
};

struct FuzzOptions {
  /// Drawn at random by default, and then printed to standard error before the first case.
  std::optional<std::uint64_t> seed{};
  std::uint64_t cases = 100'000;
  /// To make its `size` a strict bound, also set `may_exceed_size` to false, or give new options
  /// such as `{.size = 5}`.
  GeneratorOptions generator{.may_exceed_size = true};
  /// The folder in which counterexamples are saved. What is there already is replayed first.
  std::filesystem::path out{};
  /// Report the first case of each kind of failure, in place of stopping at the first.
  bool keep_going = false;
  /// Threads; 0 for all cores. The result does not depend on them.
  unsigned jobs = 0;
};

/// The bounds are those of `lightcheck exhaust`.
struct ExhaustOptions {
  unsigned size = 3;
  unsigned roles = 3;
  unsigned width = 2;
  /// 0 for as many as `width`.
  unsigned labels = 0;
  unsigned sorts = 2;
  unsigned jumps = 1;
  std::filesystem::path out{};
  bool keep_going = false;
  unsigned jobs = 0;
};

struct Counterexample {
  std::string property;
  /// Shrunk.
  Protocol input;
  /// What failed, on what, and where the two sides part.
  std::string report;
};

struct Report {
  /// `Error`: one of your properties threw, or a file could not be read or written.
  enum class Status { Holds, Counterexample, Inconclusive, Error };
  Status status = Status::Holds;
  /// Why it is inconclusive, or the error.
  std::string reason{};
  std::vector<Counterexample> counterexamples{};
  /// Of `fuzz`.
  std::optional<std::uint64_t> seed{};
  std::uint64_t cases = 0;
  /// For each property, how many of those it was checked on.
  std::map<std::string, std::uint64_t> checked{};
  /// For your full lightening with no claims: whether it is the paper's function, in some order of
  /// sites. Nothing if that is undecided. If it is sound, and still is not, this shows where.
  std::optional<bool> as_defined{};
  std::optional<Counterexample> departure{};
  /// For your projection: a projectable type that it refuses, where that is no counterexample.
  std::optional<Counterexample> refused{};

  bool holds() const { return status == Status::Holds; }
};

std::ostream& operator<<(std::ostream& out, const Report& report);

// With no claims, these check what is expected of the subject's algorithm.

/// Checks random protocols, and shrinks a counterexample for as long as the same claim fails.
Report fuzz(const Subject& subject, const std::vector<Claim>& claims = {},
            const FuzzOptions& options = {});

/// Checks every protocol within the bounds, smallest first.
Report exhaust(const Subject& subject, const std::vector<Claim>& claims = {},
               const ExhaustOptions& options = {});

/// Checks a saved counterexample, or a folder of them. With no claims, each is checked for the
/// property that it was saved for.
Report replay(const std::filesystem::path& saved, const Subject& subject,
              const std::vector<Claim>& claims = {});

/// What `lightcheck generate` prints for that seed and those options. It has `options.size`
/// interactions.
Protocol generate(std::uint64_t seed, const GeneratorOptions& options = {});

}  // namespace lightcheck
