#pragma once

#include <functional>
#include <optional>
#include <vector>

#include <map>
#include <stdexcept>
#include "core/lightening/definitions.hpp"
#include "roles/lightening/kept_site.hpp"

namespace lc {

/// Why an implementation gave no protocol.
struct Breakdown {
  enum class Type : std::uint8_t {
    Crash,
    Timeout,
    Unreadable,
    CannotStart,
    Interrupted,
    /// It hit a bound, which proves nothing.
    GaveUp
  };

  Type type;
  std::string reason;
  std::string standard_output{};
  std::string standard_error{};
  /// Tells one crash from another: "exit status 3", say.
  std::string kind{};
  /// What broke down is a user's property, and not the subject.
  bool is_of_property = false;
};

/// The kind of a time-out after which the first answer came as soon as the input was closed.
inline constexpr std::string_view kHeldBack = "held back";

/// The kind of an output that is more than one line for each question.
inline constexpr std::string_view kSurplus = "more than one answer";

/// The last two are what a projection does with a global type: for each role, or for the whole.
enum class Operation : std::uint8_t { FullLightening, Step, RoleRemoval, LocalType, Refusal };

/// What a subject is asked to do.
struct Request {
  static Request step(const Analysed& input, NodeId site) { return {input, Operation::Step, site}; }
  static Request removal(const Analysed& input, Role role) {
    return {input, Operation::RoleRemoval, NodeId::None, role};
  }

  const Analysed& input;
  Operation operation = Operation::FullLightening;
  NodeId site = NodeId::None;
  Role role = Role::None;
  /// If the subject lightens fully by repeating the step, it shows this each step and its answer.
  const std::function<void(const Request& step, Analysed& output)>* watch = nullptr;
};

/// A lightening or a projection under test. One thread uses it at a time.
class Subject {
 public:
  virtual ~Subject() = default;

  /// Fills in `output.edit()`, which the caller analyses: it may be ill-formed. Each name that the
  /// input has too has the input's id there, so that no judge needs to compare spellings.
  std::optional<Breakdown> apply(const Request& request, Analysed& output);

  /// Whether it offers the paper's single functions. If not, it is only asked to lighten fully.
  virtual bool has_steps() const { return false; }
  /// Whether it lightens fully by a request for each site, which takes quadratic time.
  virtual bool repeats_steps() const { return false; }
  virtual Tally<Clause> take_clauses_fired() { return {}; }
  /// For a command: lets its process end, which may show a breakdown. It can still be asked more.
  virtual std::optional<Breakdown> finish() { return std::nullopt; }

 protected:
  /// Brings what an implementation gave into the names of `input`.
  static std::optional<Breakdown> take_in(const Protocol& input, Protocol& given);

 private:
  /// The output may have a vocabulary of its own.
  virtual std::optional<Breakdown> answer(const Request& request, Analysed& output) = 0;
};

/// What a projection makes of a global type.
struct ProjectionAnswer {
  enum class Status : std::uint8_t { Accepted, Refused, NotCovered };
  Status status = Status::NotCovered;
  std::string why_refused{};
  /// By the names of their roles. They may be ill-formed.
  std::map<std::string, Protocol> locals{};
};

/// A projection under test, which is asked nothing else.
class ProjectionSubject : public Subject {
 public:
  /// The type is the body of the entry, and `roles` are all of its roles.
  virtual std::optional<Breakdown> project(const Protocol& input,
                                           const std::vector<std::string>& roles,
                                           ProjectionAnswer& answer) = 0;

 private:
  std::optional<Breakdown> answer(const Request& /*request*/, Analysed& /*output*/) final {
    throw std::logic_error("a projection was asked to lighten");
  }
};

/// One of our own algorithms, which can account for what it did.
class OwnSubject : public Subject {
 public:
  /// The sites of `input` that the last request about it left, in order.
  virtual std::vector<KeptSite> kept_sites(const Analysed& input) const = 0;

  /// How many of its cuts it did not try for being needless.
  virtual std::size_t untried_cuts() const { return 0; }
};

}  // namespace lc
