// The part of Checker for a subject that is a projection. One question gives an output for each
// role, and a property then judges each of those as it would a lightening.
#include <utility>

#include <cassert>
#include "core/lgt/lgt_writer.hpp"
#include "core/syntax/spelling.hpp"
#include "core/syntax/translation.hpp"
#include "harness/checker/checker.hpp"
#include "roles/projection/local_type.hpp"

namespace lc {

void Checker::check_projection(const Analysed& input) {
  const Protocol& type = input.protocol();
  assert(!type.has(Kind::Call));
  std::vector<std::string> roles;
  for (const Role role : roles_.collect(type, NodeId::First, type.end_of(NodeId::First)))
    roles.push_back(type.names().roles[role]);
  Tally<Counter>& counters = judges_.counters;
  ++counters[Counter::Projections];
  const Projectability verdict = judges_.projection.decide(input);
  const bool is_projectable = verdict == Projectability::Projectable;
  if (is_projectable) ++counters[Counter::Projectable];

  ProjectionAnswer answer;
  if (const std::optional<Breakdown> breakdown = projection_->project(type, roles, answer))
    return note_breakdown({input, Operation::LocalType}, *breakdown);
  using enum ProjectionAnswer::Status;
  if (answer.status == Accepted) ++counters[Counter::Accepted];
  if (answer.status == NotCovered) ++counters[Counter::NotCovered];
  for (Task& task : tasks_) {
    if (answer.status == NotCovered ||
        (answer.status == Refused && !task.property.needs.refusals)) {
      task.status = PropertyStatus::Skipped;
    } else if (verdict == Projectability::Inconclusive) {
      task.status = PropertyStatus::Undecided;
    }
  }
  if (verdict == Projectability::Inconclusive) return;
  if (answer.status == Refused) judge_refusal(input, answer.why_refused, is_projectable);
  if (answer.status == Accepted) judge_local_types(input, std::move(answer), is_projectable);
}

void Checker::judge_refusal(const Analysed& input, const std::string& why, bool is_projectable) {
  const Application application{
      {input, Operation::Refusal}, input, *subject_, seed_, false, false, nullptr, is_projectable};
  judge_part_of_projection(application);
  for (Failure& failure : result_.failures) failure.output = why;
  if (!is_projectable) return;

  ++judges_.counters[Counter::RefusedProjectable];
  if (!input.protocol().has(Kind::Rec)) ++judges_.counters[Counter::RefusedWithoutRec];
  if (!std::exchange(options_.seeks_departure, false)) return;
  const Property accepts = built_in::accepts_projectable();
  result_.departure = failure_of(accepts.name, application, why,
                                 std::get<Witness>(accepts.judge(application, judges_)));
}

void Checker::judge_local_types(const Analysed& input, ProjectionAnswer answer,
                                bool is_projectable) {
  const std::vector<Role>& roles = roles_.roles();
  std::vector<Analysed> locals(roles.size());
  for (std::size_t k = 0; k < roles.size(); ++k) {
    const Request request{input, Operation::LocalType, NodeId::None, roles[k]};
    const std::string& name = input.protocol().names().roles[roles[k]];
    Protocol& local = locals[k].edit();
    if (answer.locals.contains(name)) local = std::move(answer.locals[name]);
    const bool is_there = !local.declarations().empty();
    if (is_there && !adopt_names(input.protocol(), local))
      return note_breakdown(request,
                            {Breakdown::Type::Unreadable, "the output has too many new roles"});
    const std::optional<Witness> defect =
        is_there ? analyse_local_type(locals[k], roles[k])
                 : Witness{"there is no local type for " + spell_name(name)};
    if (!defect) continue;
    result_.failures.push_back(
        failure_of(built_in::well_formed().name, request, is_there ? to_lgt(local) : "", *defect));
    result_.failures.back().local = spell_local_type(local, roles[k]);
    return note_missing_output(Operation::LocalType);
  }

  for (std::size_t k = 0; k < roles.size(); ++k) {
    const std::size_t known = result_.failures.size();
    judge_part_of_projection({{input, Operation::LocalType, NodeId::None, roles[k]},
                              locals[k],
                              *subject_,
                              seed_,
                              false,
                              false,
                              nullptr,
                              is_projectable});
    for (Failure& failure : std::span(result_.failures).subspan(known))
      failure.local = spell_local_type(locals[k].protocol(), roles[k]);
  }
}

void Checker::judge_part_of_projection(const Application& application) {
  for (Task& task : tasks_) {
    if (task.property.needs.has(application.operation) && !has_failed(task.property.name))
      note(task.property.judge(application, judges_), task, application);
  }
}

}  // namespace lc
