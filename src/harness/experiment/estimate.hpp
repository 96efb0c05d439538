#pragma once

#include <cstdint>
#include <optional>

namespace lc {

struct Interval {
  double low;
  double high;

  /// Half its width.
  double margin() const { return (high - low) / 2; }
};

/// A running mean of numbers, or a proportion of truth values.
class Estimate {
 public:
  void add(double value);
  void add_truth(bool value);
  /// For a paired difference of two shares.
  void add_difference(bool value, bool other);

  std::size_t count() const { return count_; }
  double mean() const { return mean_; }
  /// Whether its interval need not be centred on its mean.
  bool is_of_shares() const { return kind_ != Kind::Mean; }
  /// At 95%: Wilson's for a proportion, Bonett and Price's for a difference of two, and otherwise
  /// Student's, which needs two values.
  std::optional<Interval> interval() const;

 private:
  enum class Kind : std::uint8_t { Mean, Proportion, Difference };

  std::size_t count_ = 0;
  double mean_ = 0;
  double squares_ = 0;
  Kind kind_ = Kind::Mean;
  /// Of a difference: the pairs that disagree.
  std::size_t discordant_ = 0;
};

}  // namespace lc
