#include <memory>
#include <optional>

#include "core/syntax/inlining.hpp"
#include "harness/mutants/faulty_subjects.hpp"
#include "roles/lightening/faithful.hpp"
#include "roles/projection/projectability.hpp"

namespace lc {
namespace {

class FaultyFaithful : public Subject {
 public:
  explicit FaultyFaithful(Fault fault) : fault_(fault) {}

 private:
  std::optional<Breakdown> answer(const Request& request, Analysed& output) override {
    // Each attempt copies the protocol.
    constexpr std::size_t kMostAttempts = 20;
    faithful_.lighten(request.input, output);
    std::size_t attempts = 0;
    for (const DeclId decl : output.straight_declarations()) {
      const Protocol& protocol = output.protocol();
      for (NodeId at = first_branch(protocol.root(decl));
           at < protocol.end_of(protocol.root(decl)) && attempts < kMostAttempts;
           at = protocol[at].is(Kind::Rec) ? protocol.end_of(at) : at + 1) {
        if (!edit(output, at)) continue;
        ++attempts;
        if (!edited_.analyse() || projection_.decide(edited_) != Projectability::Projectable)
          continue;
        std::swap(output, edited_);
        return std::nullopt;
      }
    }
    return std::nullopt;
  }

  /// Whether the fault applies at this node. If so, the result is in `edited_`.
  bool edit(const Analysed& light, NodeId at) {
    const Protocol& protocol = light.protocol();
    if (fault_ == Fault::InlineDeclaration) {
      if (!protocol[at].is(Kind::Call) || light.is_looping(light.callee(at))) return false;
      edited_.edit() = inlined(light, at).value();
      return true;
    }
    const bool applies = fault_ == Fault::SplitAtLoss
                             ? protocol[at].is(Kind::Interaction)
                             : light.is_site(at) && protocol[first_branch(at)].is(Kind::End);
    if (!applies) return false;
    rewrite_.reset(protocol);
    rewrite_.set(at, fault_ == Fault::SplitAtLoss ? Fate::Cut : Fate::Erase);
    rewrite_.apply(edited_.edit());
    return true;
  }

  Fault fault_;
  FaithfulLightening faithful_;
  Projection projection_;
  Rewrite rewrite_;
  Analysed edited_;
};

}  // namespace

std::unique_ptr<Subject> make_faulty_faithful(Fault fault) {
  return std::make_unique<FaultyFaithful>(fault);
}

}  // namespace lc
