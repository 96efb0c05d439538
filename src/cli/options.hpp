#pragma once

#include <cmath>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/support/result.hpp"

namespace lc::cli {

/// A flag, an option or an operand. The parser, the man page and the completion all read these.
struct Option {
  enum class Arity : std::uint8_t { Flag, One, Many, CommaSeparated, Pairs };
  /// `--name`, or in capitals for an operand.
  std::string name;
  std::string placeholder;
  std::string help;
  std::function<Result<void>(const std::string&)> take;
  Arity arity = Arity::One;
  bool required = false;
  std::vector<std::string> choices{};
  /// False if they are too many for `--help`.
  bool shows_choices = true;

  bool is_operand() const { return name.front() != '-'; }
  Option& many() {
    arity = Arity::Many;
    return *this;
  }
  Option& comma_separated() {
    arity = Arity::CommaSeparated;
    return *this;
  }
};

/// Decimal digits only: no sign, no other base, no overflow.
Result<std::uint64_t> parse_whole_number(const std::string& text, std::uint64_t least,
                                         std::uint64_t most);
Result<double> parse_decimal(const std::string& text, double least, double most);
Result<std::size_t> parse_choice(const std::string& text, const std::vector<std::string>& choices);

inline constexpr std::uint64_t kAnyNumber = ~std::uint64_t{0};

/// A target is a value, an optional one, or a vector that gathers the values.
class Options {
 public:
  Option& add(Option option) { return all_.emplace_back(std::move(option)); }
  const std::vector<Option>& all() const { return all_; }

  Option& flag(std::string name, bool& target, std::string help);

  template <class Target>
  Option& text(std::string name, std::string placeholder, Target& target, std::string help) {
    const bool required = name.front() != '-';
    return add({std::move(name), std::move(placeholder), std::move(help),
                [&target](const std::string& value) -> Result<void> {
                  if (value.empty()) return bad_input("is empty");
                  store(target, value);
                  return {};
                },
                Option::Arity::One, required});
  }

  template <class Target>
  Option& number(std::string name, Target& target, std::uint64_t least, std::uint64_t most,
                 std::string help) {
    return add(
        {std::move(name), "N", std::move(help), [&target, least, most](const std::string& value) {
           return parse_whole_number(value, least, most).map([&](std::uint64_t n) {
             store(target, n);
           });
         }});
  }

  template <class Target>
  Option& seconds(std::string name, Target& target, std::string help, double least = 0.001) {
    return add(
        {std::move(name), "SECONDS", std::move(help), [&target, least](const std::string& value) {
           return parse_decimal(value, least, 1e9).map([&](double n) { store(target, n); });
         }});
  }

  /// A share from 0 to 1, stored in percent.
  template <class Target>
  Option& share(std::string name, Target& target, std::string help) {
    return add({std::move(name), "SHARE", std::move(help), [&target](const std::string& value) {
                  return parse_decimal(value, 0, 1).map([&](double n) {
                    store(target, std::lround(n * 100));
                  });
                }});
  }

  /// Stores the enumerator, or number, at the position of the chosen name.
  template <class Target>
  Option& choice(std::string name, Target& target, std::span<const std::string_view> names,
                 std::string help) {
    const std::vector<std::string> choices(names.begin(), names.end());
    return add({std::move(name), "NAME", std::move(help),
                [&target, choices](const std::string& value) {
                  return parse_choice(value, choices).map([&](std::size_t k) { store(target, k); });
                },
                Option::Arity::One, false, choices});
  }

 private:
  template <class Target, class Value>
  static void store(Target& target, const Value& value) {
    target = static_cast<Target>(value);
  }
  template <class Target, class Value>
  static void store(std::optional<Target>& target, const Value& value) {
    target = static_cast<Target>(value);
  }
  template <class Target, class Value>
  static void store(std::vector<Target>& target, const Value& value) {
    target.push_back(static_cast<Target>(value));
  }

  std::vector<Option> all_;
};

}  // namespace lc::cli
