#pragma once

#include <optional>
#include <vector>

#include "lightening/definitions.hpp"
#include "lightening/kept_site.hpp"

namespace lc {

/// Why an implementation gave no protocol.
struct Breakdown {
  enum class Type : std::uint8_t { Crash, Timeout, Unreadable, CannotStart, Interrupted };

  Type type;
  std::string reason;
  std::string standard_output{};
  std::string standard_error{};
  /// Tells one crash from another: "exit status 3", say.
  std::string kind{};
};

/// The paper's single functions, for implementations that offer them.
class Steps {
 public:
  virtual ~Steps() = default;
  virtual void step(const Analysed& input, NodeId site, Protocol& output) = 0;
  virtual void remove_role(const Analysed& input, Role role, Protocol& output) = 0;
  virtual Tally<Clause> take_clauses_fired() = 0;
};

/// A lightening under test. One thread uses it at a time.
class Subject {
 public:
  virtual ~Subject() = default;
  /// Fills in `output.edit()`, which the caller analyses: it may be ill-formed.
  virtual std::optional<Breakdown> lighten(const Analysed& input, Analysed& output) = 0;
  virtual Steps* steps() { return nullptr; }

  /// Whether the last `lighten` hit a bound, so that its output proves nothing.
  virtual bool gave_up() const { return false; }
};

/// One of our own algorithms, which never breaks down and can account for what it did.
class OwnSubject : public Subject {
 public:
  /// The sites of `input` that the last `lighten` or `step` of it left, in order.
  virtual std::vector<KeptSite> kept_sites(const Analysed& input) const = 0;

  /// How many of its cuts it did not try for being needless.
  virtual std::size_t untried_cuts() const { return 0; }
};

}  // namespace lc
