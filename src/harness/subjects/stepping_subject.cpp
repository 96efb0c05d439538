#include "harness/subjects/stepping_subject.hpp"

#include <algorithm>
#include <iterator>

#include "base/support/interrupt.hpp"
#include "core/syntax/names_in_use.hpp"

namespace lc {

Question::Question(const Request& request)
    : Request(request), taken(names_in_use(input.protocol())) {
  const Protocol& protocol = input.protocol();
  if (operation != Operation::Step) return;
  declaration = protocol.declaration_of(site);
  for (NodeId at = protocol.root(declaration); at != site;) {
    path.push_back(0);
    for (at = first_branch(at); !protocol.contains(at, site); at = protocol.end_of(at))
      ++path.back();
  }
}

std::optional<Breakdown> SteppingSubject::answer(const Request& request, Analysed& output) {
  if (request.operation != Operation::FullLightening)
    return ask_once(Question(request), output.edit());
  output = request.input;
  // A right step removes its site and adds none. After wrong ones, what is left is for the judges.
  for (std::size_t left = request.input.sites().size(); left > 0 && !output.sites().empty();
       --left) {
    if (was_interrupted()) return Breakdown{Breakdown::Type::Interrupted, "interrupted"};
    const Request step = Request::step(output, output.sites().front());
    if (auto breakdown = ask_once(Question(step), next_.edit())) return breakdown;
    if (request.watch != nullptr) (*request.watch)(step, next_);
    std::swap(output, next_);
    if (!output.analyse()) break;
  }
  return std::nullopt;
}

std::optional<Breakdown> SteppingSubject::ask_once(const Question& question, Protocol& output) {
  const Protocol& input = question.input.protocol();
  if (auto breakdown = ask(question, pair_)) return breakdown;
  if (auto breakdown = take_in(input, pair_)) return breakdown;
  output.reset_like(pair_);
  for (const DeclId decl : input.declarations().ids()) {
    output.declare(input.declarations()[decl].name);
    if (decl == question.declaration) {
      output.append_subterm(pair_, NodeId::First, {});
    } else {
      output.append_subterm(input, input.root(decl), {});
    }
  }
  for (const DeclId decl : IdRange(DeclId{1}, pair_.declarations().limit())) {
    output.declare(pair_.declarations()[decl].name);
    output.append_subterm(pair_, pair_.root(decl), {});
  }
  return std::nullopt;
}

}  // namespace lc
