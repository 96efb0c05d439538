#include "harness/checker/counterexample.hpp"

#include "core/lgt/lgt_writer.hpp"

namespace lc {

bool is_same_failure(const Failure& one, const Failure& other) {
  return one.property == other.property && one.breakdown == other.breakdown &&
         one.witness.kind == other.witness.kind;
}

bool is_like_failure(const Failure& one, const Failure& other) {
  if (one.breakdown != Breakdown::Type::Crash) return is_same_failure(one, other);
  return one.breakdown == other.breakdown && one.witness.reason == other.witness.reason;
}

Counterexample unshrunk_counterexample(const Analysed& input, Failure failure) {
  const std::size_t size = input.protocol().size();
  return {std::move(failure), to_lgt(input.protocol()), size, size};
}

}  // namespace lc
