#include "harness/experiment/estimate.hpp"

#include <boost/math/distributions/students_t.hpp>

#include <algorithm>
#include <cmath>

namespace lc {

// Welford's method.
void Estimate::add(double value) {
  const double distance = value - mean_;
  mean_ += distance / static_cast<double>(++count_);
  squares_ += distance * (value - mean_);
}

void Estimate::add_truth(bool value) {
  kind_ = Kind::Proportion;
  add(value ? 1 : 0);
}

void Estimate::add_difference(bool value, bool other) {
  kind_ = Kind::Difference;
  if (value != other) ++discordant_;
  add((value ? 1 : 0) - (other ? 1 : 0));
}

std::optional<Interval> Estimate::interval() const {
  const auto count = static_cast<double>(count_);
  // Student's would have no width where all cases agree, which is where a claim is boldest.
  constexpr double kZ = 1.959963984540054;
  if (kind_ == Kind::Difference) {
    // As if there were one more pair that disagrees in each direction.
    const double pairs = count + 2;
    const double centre = mean_ * count / pairs;
    const double margin =
        kZ * std::sqrt((static_cast<double>(discordant_ + 2) / pairs - centre * centre) / pairs);
    return Interval{std::max(-1.0, centre - margin), std::min(1.0, centre + margin)};
  }
  if (kind_ == Kind::Proportion) {
    const double weight = kZ * kZ / count;
    const double centre = (mean_ + weight / 2) / (1 + weight);
    const double margin = std::sqrt(weight * (mean_ * (1 - mean_) + weight / 4)) / (1 + weight);
    return Interval{std::max(0.0, centre - margin), std::min(1.0, centre + margin)};
  }
  if (count_ < 2) return std::nullopt;
  // Boost warms up with numbers that overflow under valgrind, whose long double is a double.
  namespace policies = boost::math::policies;
  using Student = boost::math::students_t_distribution<
      double, policies::policy<policies::overflow_error<policies::ignore_error>>>;
  const double margin =
      quantile(Student(count - 1), 0.975) * std::sqrt(squares_ / (count - 1) / count);
  return Interval{mean_ - margin, mean_ + margin};
}

}  // namespace lc
