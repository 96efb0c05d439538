
#include "roles/costs/fine_sum.hpp"

#include <cmath>
#include <numeric>
#include <utility>

namespace lc {

void FineSum::Rest::add(Rest other) {
  if (other.bulk == 0) return;
  if (bulk == 0 || other.exponent > exponent) std::swap(*this, other);
  value += std::ldexp(other.value, other.exponent - exponent);
  int shift = 0;
  bulk = std::frexp(bulk + std::ldexp(other.bulk, other.exponent - exponent), &shift);
  value = std::ldexp(value, -shift);
  exponent += shift;
}

FineSum::Rest FineSum::whole_as_rest() const {
  const double fraction = static_cast<double>(numerator_) / static_cast<double>(denominator_);
  Rest all = rest_;
  all.add({fraction, std::abs(fraction), 0});
  return all;
}

void FineSum::reduce() {
  // Below this, the products of two fractions fit in a word.
  constexpr std::int64_t kLargestExact = std::int64_t{1} << 31U;
  const std::int64_t common = std::gcd(numerator_, denominator_);
  numerator_ /= common;
  denominator_ /= common;
  if (denominator_ < kLargestExact && std::abs(numerator_) < kLargestExact) return;
  rest_ = whole_as_rest();
  numerator_ = 0;
  denominator_ = 1;
}

FineSum& FineSum::operator+=(const FineSum& other) {
  numerator_ = numerator_ * other.denominator_ + other.numerator_ * denominator_;
  denominator_ *= other.denominator_;
  rest_.add(other.rest_);
  reduce();
  return *this;
}

FineSum& FineSum::operator/=(std::uint32_t count) {
  if (count == 1) return *this;
  denominator_ *= count;
  const Rest before = std::exchange(rest_, {});
  rest_.add({before.value / count, before.bulk / count, before.exponent});
  reduce();
  return *this;
}

FineSum::Sign FineSum::sign() const {
  // More than the rounding of all the operations that a protocol of the largest size can take.
  constexpr double kRounding = 1e-7;
  const Rest all = whole_as_rest();
  if (all.bulk == 0) return Sign::Zero;
  if (std::abs(all.value) <= kRounding * all.bulk) return Sign::Unknown;
  return all.value < 0 ? Sign::Negative : Sign::Positive;
}

double FineSum::value() const {
  const Rest all = whole_as_rest();
  return std::ldexp(all.value, all.exponent);
}

}  // namespace lc
