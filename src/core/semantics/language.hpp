#pragma once

#include <functional>
#include <memory>

#include "core/semantics/equivalence.hpp"

namespace lc {

inline constexpr std::uint64_t kDeepestInLoops = 100'000;
inline constexpr std::size_t kMostActionsListed = 10'000'000;

/// Definition 5: the traces of a protocol, found by walking its graph. It shares only the rules
/// with Comparer, so each can judge the other.
class Language {
 public:
  /// `input` must outlive the language.
  Language(const Graph& input, Semantics semantics);
  ~Language();

  bool is_finite() const;

  enum class Extent : std::uint8_t { Complete, CutAtDepth, Stopped };
  /// Visits each trace of at most `depth` actions once, prefixes first, while `visit` says true.
  Extent enumerate(std::uint64_t depth, const std::function<bool(const Trace&)>& visit);
  /// The same, until they have kMostActionsListed in all.
  Extent list(std::uint64_t depth, const std::function<void(const Trace&)>& visit);

  struct Count {
    /// In decimal, since it has no upper limit.
    std::string traces;
    bool complete;
  };
  Count count(std::uint64_t depth);

 private:
  class Walker;
  std::unique_ptr<Walker> walker_;
};

enum class SecondOpinion : std::uint8_t { Agrees, Disagrees, TooManyTraces };

/// Holds a verdict of Comparer against the two languages, listed up to `depth` actions.
SecondOpinion confirm_by_enumeration(const Graph& left, const Graph& right, Semantics semantics,
                                     const Comparison& verdict, std::uint64_t depth);

}  // namespace lc
