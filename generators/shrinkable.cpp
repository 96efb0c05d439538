#include "generators/shrinkable.hpp"

#include <rapidcheck/shrinkable/Create.h>

#include "generators/reductions.hpp"
#include "roles/projection/projectability.hpp"

namespace lc {
namespace {

/// The valid results of all reductions, made one at a time, as an implementation of rc::Seq.
class Simplifications {
 public:
  Simplifications(Protocol protocol, bool keep_projectable, std::function<bool()> should_stop)
      : input_(std::make_shared<const Analysed>(analysed(std::move(protocol)))),
        reductions_(reductions_of(*input_)),
        keep_projectable_(keep_projectable),
        should_stop_(std::move(should_stop)) {}

  rc::Maybe<Protocol> operator()() {
    while (reduction_ < reductions_.size() && !(should_stop_ && should_stop_())) {
      if (place_ == reductions_[reduction_].count) {
        ++reduction_;
        place_ = 0;
        continue;
      }
      std::optional<Protocol> made = reductions_[reduction_].apply(place_++);
      if (!made) continue;
      Analysed candidate;
      candidate.edit() = std::move(*made);
      if (candidate.analyse() &&
          (!keep_projectable_ || Projection().decide(candidate) == Projectability::Projectable)) {
        return std::move(candidate.edit());
      }
    }
    return rc::Nothing;
  }

 private:
  std::shared_ptr<const Analysed> input_;
  std::vector<Reduction> reductions_;
  bool keep_projectable_;
  std::function<bool()> should_stop_;
  std::size_t reduction_ = 0;
  std::size_t place_ = 0;
};

}  // namespace

rc::Shrinkable<Protocol> shrinkable_protocol(Protocol protocol, bool keep_projectable,
                                             std::function<bool()> should_stop) {
  return rc::shrinkable::shrinkRecur(
      std::move(protocol), [keep_projectable, stop = std::move(should_stop)](Protocol current) {
        return rc::makeSeq<Simplifications>(std::move(current), keep_projectable, stop);
      });
}

}  // namespace lc
