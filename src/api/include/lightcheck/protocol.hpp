#pragma once

#include <cstddef>
#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace lightcheck {

struct Branch;

/// A light global type. It is immutable, cheap to copy, and safe to destroy at any depth.
class Type {
 public:
  enum class Kind { End, Interaction, Rec, Variable, Call };

  /// `end`.
  Type() = default;
  static Type end() { return {}; }
  /// Throws std::invalid_argument if there is no branch.
  static Type interaction(std::string sender, std::string receiver, std::vector<Branch> branches);
  static Type rec(std::string variable, Type body);
  static Type variable(std::string name);
  static Type call(std::string declaration);

  Kind kind() const;
  /// An interaction with one branch and no payload.
  bool is_signal() const;

  // Each of these is empty, or `end`, for the other kinds.
  const std::string& sender() const;
  const std::string& receiver() const;
  const std::vector<Branch>& branches() const;
  /// The variable of a `rec`, the variable itself, or the declaration called.
  const std::string& name() const;
  /// The body of a `rec`.
  Type body() const;

 private:
  friend struct TypeInternals;
  struct Data;
  explicit Type(std::shared_ptr<const Data> data);
  const Data& data() const;

  std::shared_ptr<const Data> data_;
};

/// `label(sort). next`. The sort of a message without payload is "unit".
struct Branch {
  std::string label;
  std::string sort;
  Type next;
};

struct Declaration {
  std::string name;
  Type body;
};

/// The library remembers what it has worked out about one, for as long as it stays unchanged.
struct Protocol {
  /// The first is the entry.
  std::vector<Declaration> declarations;
};

struct ParseError {
  /// With the place, the source line and the cause of each error.
  std::string message;
};

/// Reads a well-formed protocol in `.lgt` notation.
std::variant<Protocol, ParseError> parse(std::string_view text);

/// In `.lgt` notation. The protocol may be ill-formed.
std::string to_string(const Protocol& protocol);
std::ostream& operator<<(std::ostream& out, const Protocol& protocol);
/// On one line, with no name in front.
std::string to_string(const Type& type);
std::ostream& operator<<(std::ostream& out, const Type& type);

/// Whether the two are written alike, with the same names and the same order of branches.
bool operator==(const Protocol& one, const Protocol& other);
bool operator==(const Type& one, const Type& other);

/// Each role once, in order of appearance.
std::vector<std::string> roles(const Protocol& protocol);
std::vector<std::string> roles(const Type& type);

/// The number of interactions.
std::size_t size(const Protocol& protocol);

}  // namespace lightcheck
