#pragma once

#include <lightcheck/protocol.hpp>

#include "core/syntax/analysed.hpp"

namespace lightcheck {

/// The flat form of a protocol, with what tells whether another protocol is that very one.
struct Memo {
  lc::Analysed flat;
  /// Of the declarations. A weak pointer keeps its address from being used again.
  std::vector<std::weak_ptr<const void>> bodies;
};

/// A protocol's memo hangs on the body of its entry, and so goes when that does.
struct TypeInternals {
  static std::weak_ptr<const void> identity(const Type& type) { return type.data_; }
  static std::shared_ptr<const Memo> memo(const Type& type);
  static void set_memo(const Type& type, std::shared_ptr<const Memo> memo);
};

}  // namespace lightcheck
