#pragma once

#include <vector>

#include "core/syntax/vocabulary.hpp"
#include "generators/policy.hpp"

namespace lc {

/// The declarations of one case and who may call whom. The early ones only call forwards and from
/// outside `rec`, so they have sites; the late ones may loop; the last may be unreachable.
class CallPlan {
 public:
  struct Entry {
    DeclName name;
    std::uint32_t budget;
  };

  /// Adds the few ordinary names that declarations may take.
  static void add_names(Vocabulary& names);

  void draw(const Policy& policy, Random& random);
  const IdMap<DeclId, Entry>& declarations() const { return entries_; }

  void begin(DeclId decl);
  /// Until a leaf has paid the call that makes the next declaration reachable, there is no `rec`.
  bool owes_call() const { return owes_call_; }
  /// The declaration that a leaf should call, if any.
  std::optional<DeclId> draw_callee(const Policy& policy, bool inside_rec, Random& random);

 private:
  IdMap<DeclId, Entry> entries_;
  std::uint32_t first_looping_ = 0;
  std::uint32_t callable_ = 0;
  std::uint32_t current_ = 0;
  bool owes_call_ = false;
};

}  // namespace lc
