#include <memory>

#include "base/support/interrupt.hpp"
#include "harness/mutants/damage.hpp"
#include "harness/mutants/faulty_subjects.hpp"

namespace lc {
namespace {

class FaultyLightening : public Subject {
 public:
  explicit FaultyLightening(Fault fault) : fault_(fault) {}
  bool has_steps() const override { return true; }

 private:
  std::optional<Breakdown> answer(const Request& request, Analysed& output) override {
    switch (request.operation) {
      case Operation::FullLightening: lighten(request.input, output); break;
      case Operation::Step: step(request.input, request.site, output.edit()); break;
      default: remove_role(request.input, request.role, output.edit());
    }
    if (was_interrupted()) return Breakdown{Breakdown::Type::Interrupted, "interrupted"};
    return std::nullopt;
  }

  void lighten(const Analysed& input, Analysed& output) {
    output = input;
    // Some faults never get rid of their site.
    for (std::size_t steps_left = has(Fault::StopAfterOneStep) ? 1 : input.protocol().size();
         steps_left > 0 && !was_interrupted(); --steps_left) {
      const NodeId site = next_site(output);
      if (site == NodeId::None) break;
      step(output, site, next_.edit());
      std::swap(output, next_);
      if (!output.analyse()) break;
    }
  }

  bool has(Fault fault) const { return fault_ == fault; }

  bool seems_to_have_sites(const Analysed& input, DeclId decl) const {
    if (!input.is_reachable(decl) || (has(Fault::EntryOnly) && decl != DeclId::Entry)) return false;
    if (!input.is_looping(decl) || has(Fault::SitesInLoopingDeclarations)) return true;
    if (!has(Fault::SitesCalledFromRec)) return false;
    // It calls nothing, so it is on no cycle: the fault is to overlook how it is reached.
    const Protocol& protocol = input.protocol();
    const auto body = protocol.nodes().subspan(ordinal(protocol.root(decl)),
                                               protocol[protocol.root(decl)].extent());
    return std::ranges::none_of(body, [](const Node& node) { return node.is(Kind::Call); });
  }

  NodeId next_site(const Analysed& input) const {
    const Protocol& protocol = input.protocol();
    for (DeclId decl = DeclId::Entry; decl < protocol.declarations().limit(); ++decl) {
      if (!seems_to_have_sites(input, decl)) continue;
      for (NodeId at = protocol.root(decl); at < protocol.end_of(protocol.root(decl));) {
        if (protocol.is_signal(at)) return at;
        at = protocol[at].is(Kind::Rec) && !has(Fault::SitesInsideRec) ? protocol.end_of(at)
                                                                       : at + 1;
      }
    }
    return NodeId::None;
  }

  void step(const Analysed& input, NodeId site, Protocol& output) {
    const Protocol& protocol = input.protocol();
    const Role receiver = protocol[site].receiver();
    rewrite_.reset(protocol);
    NodeId head = protocol.root(protocol.declaration_of(site));
    while (head != site &&
           !(protocol[head].is(Kind::Interaction) && protocol[head].involves(receiver))) {
      for (const NodeId branch : protocol.children(head)) {
        if (protocol.contains(branch, site)) {
          head = branch;
        } else if (has(Fault::UninvolvedDropsSiblings) && branch > site) {
          rewrite_.set(branch, Fate::Drop);
        } else if (!has(Fault::NoDownArrow)) {
          down_arrow(protocol, branch,
                     has(Fault::DownArrowForSender) ? protocol[site].sender() : receiver);
        }
      }
    }
    fill_hole(protocol, head, site);
    write_output(input, output);
  }

  void fill_hole(const Protocol& protocol, NodeId head, NodeId site) {
    if (has(head == site ? Fault::HoleKeepsSite : Fault::InvolvedKeepsSite)) return;
    rewrite_.set(site, has(Fault::HoleDropsContinuation) ? Fate::Prune : Fate::Erase);
    if (head == site || !has(Fault::InvolvedDropsSiblings)) return;
    for (const NodeId branch : protocol.children(head)) {
      if (!protocol.contains(branch, site)) rewrite_.set(branch, Fate::Drop);
    }
  }

  void remove_role(const Analysed& input, Role role, Protocol& output) {
    rewrite_.reset(input.protocol());
    down_arrow(input.protocol(), NodeId::First, role);
    write_output(input, output);
  }

  void write_output(const Analysed& input, Protocol& output) {
    rewrite_.apply(output);
    damage_fresh_declarations(fault_, input, output);
  }

  void down_arrow(const Protocol& protocol, NodeId type, Role role) {
    NodeId rec_end = type;
    for (NodeId at = type; at < protocol.end_of(type);) {
      const Node& node = protocol[at];
      bool descends = node.is(Kind::Interaction) && !concerns(node, role);
      if (node.is(Kind::Rec) && (has(Fault::EraseInsideRec) || has(Fault::CutInsideRec))) {
        rec_end = std::max(rec_end, protocol.end_of(at));
        descends = true;
      } else if ((node.is(Kind::Rec) && has(Fault::EndForRec)) ||
                 (node.is(Kind::Call) && has(Fault::EndForCall))) {
        rewrite_.set(at, Fate::Prune);
      } else if (node.is(Kind::Interaction) && !descends &&
                 (at >= rec_end || protocol.is_signal(at) == has(Fault::EraseInsideRec))) {
        remove_reception(protocol, at);
      }
      at = descends ? at + 1 : protocol.end_of(at);
    }
  }

  bool concerns(const Node& interaction, Role role) const {
    return has(Fault::NeedlessCuts) ? interaction.involves(role) : interaction.receiver() == role;
  }

  void remove_reception(const Protocol& protocol, NodeId reception) {
    bool no_payloads = true;
    for (const NodeId branch : protocol.children(reception)) {
      no_payloads = no_payloads && protocol[branch].message().sort == Sort::Unit;
    }
    if (!(no_payloads || has(Fault::ErasePayload)) ||
        !(protocol.has_one_child(reception) || has(Fault::ChoiceAsSignal))) {
      rewrite_.set(reception, Fate::Cut);
      return;
    }
    rewrite_.set(reception, has(Fault::DropContinuation) ? Fate::Prune : Fate::Erase);
    for (const NodeId branch : protocol.children(reception)) {
      if (branch != reception + 1) rewrite_.set(branch, Fate::Drop);
    }
  }

  Fault fault_;
  Rewrite rewrite_;
  Analysed next_;
};

}  // namespace

std::unique_ptr<Subject> make_faulty_paper(Fault fault) {
  return std::make_unique<FaultyLightening>(fault);
}

}  // namespace lc
