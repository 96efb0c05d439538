#pragma once

#include "generators/case_builder.hpp"
#include "generators/quota.hpp"

namespace lc {

/// Builds types that are projectable by construction.
///
/// Only *informed* roles, which know exactly where the protocol is, act freely. At a choice, each
/// other informed role either leaves for good, or waits until a fixed role tells it a label that
/// is unique to the path. Before that it may follow a script that is the same in every branch.
class ProjectableTypeBuilder {
 public:
  void begin_case(const CaseBuilder& builder);
  void build(CaseBuilder& builder, DeclId decl);

 private:
  struct Waiting {
    Role role;
    Role teller;
    /// The branches taken since it was last informed, in mixed radix, and that radix.
    std::uint8_t path;
    std::uint8_t paths;
    bool is_called_off = false;
  };
  struct Line {
    Node interaction;
    Message message;
    /// A line of a script is written once in each branch, with one group.
    std::uint32_t group;
  };
  struct Hole {
    std::uint32_t budget = 0;
    Message incoming{};
    /// A bit for each variable whose roles are all still here.
    std::uint32_t variables = 0;
    bool inside_rec = false;
    bool on_spine = true;
    Quota quota{};
    std::vector<Role> informed;
    /// The last is next. A teller is informed, or comes later in this list.
    std::vector<Waiting> waiting;
    std::vector<Line> script;
    std::size_t owed() const { return waiting.size() + script.size(); }
  };

  void add_next(CaseBuilder& builder, Role sender);
  void add_leaf(CaseBuilder& builder);
  void add_single(CaseBuilder& builder, Line line);
  void tell_next(CaseBuilder& builder);
  bool add_choice(CaseBuilder& builder, Node node);
  void follow_quotas(CaseBuilder& builder, const std::array<Part, 2>& parts, std::uint32_t spine);
  Part part() const;
  void write_script(CaseBuilder& builder, std::size_t room);
  void make_bystanders_wait(CaseBuilder& builder, Node node, bool may_leave, std::size_t room);
  Node draw_pair(CaseBuilder& builder, Role sender) const;

  Hole hole_;
  /// The first `pending_` are in use; the others keep their storage.
  std::vector<Hole> holes_;
  std::size_t pending_ = 0;
  IdMap<DeclId, Role> openers_;
};

}  // namespace lc
