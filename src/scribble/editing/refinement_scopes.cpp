// A refinement may use any variable that an earlier message or `rec` on its path has named. A call
// passes none along. So one walk down the tree keeps, for each name, where it was last bound.
#include <algorithm>
#include <map>

#include "diff/compare/details.hpp"
#include "scribble/editing/scribble_job.hpp"
#include "scribble/reading/modules.hpp"
#include "scribble/reading/tokens.hpp"

namespace lc::scribble {
namespace {

class ScopeChecker {
 public:
  explicit ScopeChecker(const RevisionJob& job)
      : origin_(job.origin),
        program_(job.program),
        tree_(job.file.input.protocol.protocol()),
        fates_(job.file.lineage.fates) {}

  std::optional<EditRefusal> check() {
    for (const DeclId decl : tree_.declarations().ids()) {
      sessions_.assign(1, tree_.root(decl));
      for (at_ = tree_.root(decl); at_ < tree_.end_of(tree_.root(decl)) && !refusal_; ++at_) {
        while (!tree_.contains(sessions_.back(), at_)) sessions_.pop_back();
        const bool has_message = origin_.nodes[at_].incoming != BranchId::None;
        if (has_message) pass_message(origin_.branch(at_), fates_[at_ - 1] == Fate::Erase);
        if (fates_[at_] == Fate::Cut) sessions_.push_back(at_);
        if (has_message) pass_way(origin_.branch(at_).after);
        if (at_ == tree_.root(decl)) pass_way(origin_.record->sessions[decl].start);
      }
    }
    return refusal_;
  }

 private:
  struct Bound {
    /// The subterm in which it is known.
    NodeId scope;
    NodeId session;
    bool is_erased;
  };

  void bind(std::string_view name, bool is_erased) {
    bound_[name].push_back({at_, sessions_.back(), is_erased});
  }

  void use(Symbol text, ModuleId module, std::uint32_t offset) {
    for (const auto& [name, before, after] : names_in(program_.symbols[text])) {
      std::vector<Bound>& bindings = bound_[name];
      while (!bindings.empty() && !tree_.contains(bindings.back().scope, at_)) bindings.pop_back();
      if (refusal_ || bindings.empty() ||
          (!bindings.back().is_erased && bindings.back().session == sessions_.back()))
        continue;
      refusal_ = {bindings.back().is_erased ? EditRefusal::Cause::VariableErased
                                            : EditRefusal::Cause::VariableLeftBehind,
                  program_.modules[module].place(offset),
                  {std::string(name)}};
    }
  }

  void use(const Detail& detail) {
    if (detail.can_use_names()) use(detail.text, detail.module, detail.range.first);
  }

  void pass_message(const Record::Branch& branch, bool is_erased) {
    pass_way(branch.before);
    const Statement& statement = program_.statements[branch.statement];
    const std::vector<Payload>& payload = program_.signatures[branch.signature].payload;
    for (const Payload& each : payload) {
      if (each.name) bind(program_.symbols[*each.name], is_erased);
    }
    if (is_erased) return;
    for (const Payload& each : payload) {
      if (each.refinement)
        use(*each.refinement, module_of(program_, branch.statement), statement.offset);
    }
    for (const DetailId detail : statement.details) use(program_.details[detail]);
  }

  // `rec X [count<A>: int = 0]` binds a name, and `continue X [count < 3]` only looks as if it did.
  // So each name is first taken for a use, and then for bound if it may be. A wrong guess can only
  // lead to a refusal.
  void pass_way(WayId way) {
    for (; way != WayId::Empty; way = origin_.record->ways[way].rest) {
      const Detail& detail = program_.details[origin_.record->ways[way].detail];
      if (!detail.can_use_names()) continue;
      use(detail);
      for (const NameInDetail& each : names_in(program_.symbols[detail.text])) {
        if (each.after == ':' || each.after == '<') bind(each.name, false);
        if (each.is_in_angled_list())
          check_takes_part(each.name, origin_.record->ways[way].binding, detail);
      }
    }
  }

  // nuscr gives the loop to each role that it names, even to one that has no message there.
  void check_takes_part(std::string_view name, BindingId id, const Detail& detail) {
    const std::optional<std::string> actual = role_passed_for(*origin_.record, id, name);
    // At a variable, the loop was looked at on the way in.
    if (refusal_ || tree_[at_].is(Kind::Variable) || !actual) return;
    const Role role = tree_.names().roles.find(*actual).value_or(Role::None);
    for (NodeId node = at_; node < tree_.end_of(at_);) {
      const bool is_moved = node != at_ && fates_[node] == Fate::Cut;
      if (!is_moved && fates_[node] != Fate::Erase && tree_[node].is(Kind::Interaction) &&
          tree_[node].involves(role))
        return;
      node = is_moved ? tree_.end_of(node) : node + 1;
    }
    refusal_ = {EditRefusal::Cause::RoleLeftOutOfLoop,
                program_.modules[detail.module].place(detail.range.first),
                {*actual}};
  }

  const Origin& origin_;
  const Program& program_;
  const Protocol& tree_;
  const IdMap<NodeId, Fate>& fates_;
  NodeId at_{};
  /// The declaration's root, and the cuts above the current node.
  std::vector<NodeId> sessions_;
  std::map<std::string_view, std::vector<Bound>> bound_;
  std::optional<EditRefusal> refusal_;
};

/// The names that two statements bind on one path.
std::set<std::string> names_bound_twice(const Loaded& loaded) {
  const Protocol& tree = loaded.protocol.protocol();
  const Origin& origin = *loaded.origin;
  const Program& program = origin.program();
  std::set<std::string> twice;
  std::map<Symbol, NodeId> topmost;
  for (NodeId at = NodeId::First; at < tree.limit(); ++at) {
    if (origin.nodes[at].incoming == BranchId::None) continue;
    const Record::Branch& branch = origin.branch(at);
    for (const Payload& payload : program.signatures[branch.signature].payload) {
      if (!payload.name) continue;
      NodeId& binder = topmost.try_emplace(*payload.name, at).first->second;
      if (!tree.contains(binder, at)) binder = at;
      if (origin.branch(binder).statement != branch.statement)
        twice.insert(program.symbols[*payload.name]);
    }
  }
  return twice;
}

Place place_of_binder(const RevisionJob& job, const std::string& name) {
  for (const Record::Branch& branch : job.origin.record->branches) {
    for (const Payload& payload : job.program.signatures[branch.signature].payload) {
      if (payload.name && job.program.symbols[*payload.name] == name)
        return place_of(job.program, branch.statement);
    }
  }
  return job.origin.place_of_heading();
}

}  // namespace

std::optional<EditRefusal> check_bound_once(const RevisionJob& job, const Loaded& edited) {
  if (!has_pragma(job.module(), "RefinementTypes")) return std::nullopt;
  const std::set<std::string> before = names_bound_twice(job.file.input);
  for (const std::string& name : names_bound_twice(edited)) {
    if (!before.contains(name))
      return EditRefusal{
          EditRefusal::Cause::VariableBoundTwice, place_of_binder(job, name), {name}};
  }
  return std::nullopt;
}

std::optional<EditRefusal> check_scopes(const RevisionJob& job) {
  return ScopeChecker(job).check();
}

}  // namespace lc::scribble
