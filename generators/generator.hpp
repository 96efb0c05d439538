#pragma once

#include "generators/any_type.hpp"
#include "generators/projectable_type.hpp"
#include "projection/dismissals.hpp"
#include "syntax/analysed.hpp"

namespace lc {

/// Random protocols that are valid by construction. Reusable between cases.
class Generator {
 public:
  explicit Generator(const GeneratorOptions& options);

  /// The result depends only on the options and the seed.
  void generate(std::uint64_t seed, Protocol& output);

 private:
  void draw(std::uint64_t seed, Protocol& output);
  /// False if it has too few signals.
  bool try_drawing(Protocol& output);

  GeneratorOptions options_;
  std::shared_ptr<const Vocabulary> names_;
  Workshop shop_;
  AnyTypeBuilder any_;
  ProjectableTypeBuilder projectable_;
  Analysed drawn_;
  Dismissals dismissals_;
};

}  // namespace lc
