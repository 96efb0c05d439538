#pragma once

#include <set>
#include <vector>

#include <tsl/robin_set.h>
#include "scribble/reading/syntax.hpp"

namespace lc::scribble {

enum class BindingId : std::uint32_t {};
enum class InstanceId : std::uint32_t { None = 0xFFFFFFFF };

/// A protocol with its actual roles and generic arguments.
struct Binding {
  ProtocolId protocol;
  std::vector<Symbol> roles;
  std::vector<SignatureId> generics;
  auto operator<=>(const Binding&) const = default;
};

/// A statement within one inlining of its protocol. The default is the end of the session.
struct Point {
  StatementId statement = StatementId::None;
  InstanceId instance = InstanceId::None;
  auto operator<=>(const Point&) const = default;
  bool is_end() const { return statement == StatementId::None; }
  std::uint64_t key() const { return pack(ordinal(statement), ordinal(instance)); }
};

/// The details that are passed between two points, as a list. Lists share their tails.
enum class WayId : std::uint32_t { Empty = 0xFFFFFFFF };
struct Passage {
  DetailId detail;
  /// What the roles in its text stand for.
  BindingId binding;
  WayId rest;
};

/// Where jumps end, and the details of the statements that they passed.
struct Landing {
  Point point;
  WayId way = WayId::Empty;
};

/// Sequencing, `rec`, `continue` and `do` as jumps between points. Two inlinings with the same
/// arguments and the same continuation are one, which turns a recursive `do` into a cycle.
/// Members throw Refusal.
class ControlFlow {
 public:
  ControlFlow(Program& program, Writer writer) : program_(program), writer_(writer) {}

  /// The protocol with its parameters standing for themselves.
  BindingId bind_entry(ProtocolId protocol);
  /// What the `do` or `run` at the point invokes.
  BindingId bind_invoked(Point point);
  const Binding& binding(BindingId id) const { return bindings_[id]; }
  BindingId binding_at(Point point) const { return instances_[point.instance].binding; }
  const IdMap<BindingId, Binding>& bindings() const { return bindings_; }
  Point start(BindingId binding) { return enter(binding, {}, StatementId::None); }

  /// Where a `do`, a `continue` or another statement without a message of its own leads.
  Point jump(Point point);
  /// Follows jumps to a message, a real choice, a `run` or the end.
  Landing follow_jumps(Point point);
  const IdMap<WayId, Passage>& ways() const { return ways_; }
  /// Each puts details in front of a way: those of a statement, those of the heading of a session,
  /// or those of another way in reverse.
  WayId with_statement(Point point, WayId rest);
  WayId with_heading(BindingId session, WayId rest) { return with_heading(session, rest, {}); }
  WayId with_reverse(WayId way, WayId rest);
  /// The name of a `rec` that was entered on the way to where it landed.
  std::optional<Symbol> loop_name(Point landing) const;
  /// Whether a `rec` that must stay was entered on the way to it.
  bool has_kept_rec(Point landing) const { return kept_recs_.contains(landing); }
  /// The choices with one branch that `follow_jumps` has passed.
  const std::vector<Point>& lone_choices() const { return lone_choices_; }
  /// Whether a `do` has had generic arguments, or has led where another one did.
  bool has_merged_inlinings() const { return has_merged_inlinings_; }

  /// The statements that `follow_jumps` has come to.
  const tsl::robin_set<StatementId, IntegerHash>& reached() const { return reached_; }
  bool declares(Symbol role, Point point) const {
    return program_.protocols[program_.statements[point.statement].owner].role_positions.contains(
        role);
  }

  Point after(Point point) const;
  /// The start of a block or `rec` in the same inlining as `point`.
  Point inside(StatementId block, Point point) const;

  Symbol actual_role(Symbol role, Point point) const;
  SignatureId actual_signature(SignatureId signature, Point point);

 private:
  struct Instance {
    BindingId binding;
    Point continuation;
    StatementId inlined_at;
    std::uint32_t depth;
  };

  BindingId intern(Binding binding);
  void add_new_roles(Binding& binding, Point call);
  Point enter(BindingId binding, Point continuation, StatementId inlined_at);
  [[noreturn]] void refuse_non_tail(InstanceId deepest) const;
  bool is_jump(Point point) const;
  Point continuation_of(Point inlining);
  WayId with_jump(Point point, WayId rest);
  WayId with_heading(BindingId binding, WayId rest, const std::set<Symbol>& known_reliable);
  WayId with_detail(DetailId detail, BindingId binding, WayId rest);
  std::optional<SignatureId> argument_for(Symbol parameter, Point point) const;
  void fill_in_generics(Payload& payload, Point point);

  Program& program_;
  Writer writer_;
  bool has_merged_inlinings_ = false;
  /// The protocols that have been entered, and how many `do`s they have.
  std::set<ProtocolId> entered_;
  std::size_t inlining_count_ = 0;
  IdMap<BindingId, Binding> bindings_;
  std::map<Binding, BindingId> binding_ids_;
  IdMap<InstanceId, Instance> instances_;
  std::map<std::pair<BindingId, Point>, InstanceId> instance_ids_;
  IntegerMap<std::uint64_t, std::optional<Landing>> landings_;
  IdMap<WayId, Passage> ways_;
  /// For the `do`s that a `disconnect` follows.
  std::map<StatementId, bool> is_recursive_;
  IntegerMap<std::uint64_t, Symbol> loop_names_;
  std::set<Point> kept_recs_;
  std::vector<Point> lone_choices_;
  tsl::robin_set<StatementId, IntegerHash> reached_;
};

}  // namespace lc::scribble
