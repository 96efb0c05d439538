#pragma once

#include "core/syntax/analysed.hpp"
#include "generators/any_type.hpp"
#include "generators/projectable_type.hpp"
#include "roles/projection/dismissals.hpp"
#include "roles/projection/projectability.hpp"

namespace lc {

/// Random protocols that are valid by construction. Reusable between cases.
class Generator {
 public:
  explicit Generator(const GeneratorOptions& options);

  /// The result depends only on the options and the seed.
  void generate(std::uint64_t seed, Protocol& output);

 private:
  void draw_as_asked(const GeneratorOptions& options, std::uint64_t seed, Protocol& output);
  void draw(const GeneratorOptions& options, std::uint64_t seed, Protocol& output);
  /// False if it has too few signals.
  bool try_drawing(const GeneratorOptions& options, Protocol& output);
  void add_signals_and_calls(std::uint32_t signal_percent, Protocol& output);

  void hunt(std::uint64_t seed, Protocol& output);
  void draw_for_hunting(Random& random, Protocol& output);
  void draw_near_the_edge(Random& random, Protocol& output);
  bool is_projectable(const Protocol& candidate);
  bool keeps_promises(const Protocol& candidate);
  const Analysed& analysis_of(const Protocol& protocol);

  GeneratorOptions options_;
  std::shared_ptr<const Vocabulary> names_;
  CaseBuilder builder_;
  AnyTypeBuilder any_;
  ProjectableTypeBuilder projectable_;
  Analysed drawn_;
  Dismissals dismissals_;
  Projection projection_;
};

}  // namespace lc
