#pragma once

#include <cstdint>

namespace lc {

/// An expectation over uniform choices whose sign can be trusted however deep its terms lie. What
/// has a small denominator is summed exactly, so large terms cancel without hiding small ones.
class FineSum {
 public:
  enum class Sign : std::uint8_t { Negative, Zero, Positive, Unknown };

  FineSum(std::int64_t whole = 0) : numerator_(whole) {}

  FineSum& operator+=(const FineSum& other);
  FineSum& operator/=(std::uint32_t count);

  Sign sign() const;
  /// Zero where it is too small for a double.
  double value() const;

 private:
  /// `value` times two to the `exponent`, summed from terms whose sizes add up to `bulk` times
  /// that.
  struct Rest {
    double value = 0;
    double bulk = 0;
    int exponent = 0;

    void add(Rest other);
  };

  Rest whole_as_rest() const;
  void reduce();

  std::int64_t numerator_;
  std::int64_t denominator_ = 1;
  Rest rest_;
};

}  // namespace lc
