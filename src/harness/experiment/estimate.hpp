#pragma once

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

  std::size_t count() const { return count_; }
  double mean() const { return mean_; }
  bool is_proportion() const { return is_proportion_; }
  /// At 95%: Wilson's for a proportion, and otherwise Student's, which needs two values.
  std::optional<Interval> interval() const;

 private:
  std::size_t count_ = 0;
  double mean_ = 0;
  double squares_ = 0;
  bool is_proportion_ = false;
};

}  // namespace lc
