#pragma once

#include <memory>
#include <optional>

#include "lightening/definitions.hpp"

namespace lc {

/// Why an implementation gave no protocol.
struct Breakdown {
  enum class Type : std::uint8_t { Crash, Timeout, Unreadable, CannotStart, Interrupted };
  Type type;
  std::string reason;
  std::string standard_output{};
  std::string standard_error{};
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
};

enum class Algorithm : std::uint8_t { Paper, Safe };
inline constexpr std::array<std::string_view, 2> kAlgorithmNames = {"paper", "safe"};

/// Our own implementation of an algorithm.
std::unique_ptr<Subject> make_subject(Algorithm algorithm);

}  // namespace lc
