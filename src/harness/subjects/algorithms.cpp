#include "harness/subjects/algorithms.hpp"

#include <optional>

#include "roles/erasing/erasure.hpp"
#include "roles/lightening/faithful.hpp"
#include "roles/lightening/safe.hpp"
#include "roles/lightening/safe/necessity.hpp"

namespace lc {
namespace {

class PaperSubject : public OwnSubject {
 public:
  bool has_steps() const override { return true; }
  Tally<Clause> take_clauses_fired() override { return definitions_.take_clauses_fired(); }
  std::vector<KeptSite> kept_sites(const Analysed& input) const override {
    std::vector<KeptSite> kept;
    for (const NodeId site : input.sites()) {
      if (took_step_ && definitions_.edits().fate(site) != Fate::Erase)
        kept.push_back({site, KeptSite::Reason::OtherStep});
    }
    return kept;
  }

 private:
  std::optional<Breakdown> answer(const Request& request, Analysed& output) override {
    const Protocol& input = request.input.protocol();
    took_step_ = request.operation == Operation::Step;
    switch (request.operation) {
      case Operation::FullLightening: full_.lighten(request.input, output.edit()); break;
      case Operation::Step: definitions_.step(input, request.site, output.edit()); break;
      default: definitions_.remove_role(input, request.role, output.edit());
    }
    return std::nullopt;
  }

  Definitions definitions_;
  FullLightening full_;
  bool took_step_ = false;
};

class SafeSubject : public OwnSubject {
 public:
  std::vector<KeptSite> kept_sites(const Analysed& input) const override {
    return explain_kept_sites(input, kept_, safe_.unsearched_sites());
  }
  std::size_t untried_cuts() const override { return safe_.untried_cuts(); }

 private:
  std::optional<Breakdown> answer(const Request& request, Analysed& output) override {
    kept_ = safe_.lighten(request.input, output);
    return std::nullopt;
  }

  SafeLightening safe_;
  std::span<const NodeId> kept_;
};

class FaithfulSubject : public OwnSubject {
 public:
  std::vector<KeptSite> kept_sites(const Analysed& /*input*/) const override {
    return faithful_.kept_sites();
  }
  std::size_t untried_cuts() const override { return faithful_.untried_cuts(); }

 private:
  std::optional<Breakdown> answer(const Request& request, Analysed& output) override {
    faithful_.lighten(request.input, output);
    return std::nullopt;
  }

  FaithfulLightening faithful_;
};

class ErasingSubject : public OwnSubject {
 public:
  std::vector<KeptSite> kept_sites(const Analysed& /*input*/) const override { return {}; }

 private:
  std::optional<Breakdown> answer(const Request& request, Analysed& output) override {
    if (std::holds_alternative<Erasure::OutOfBudget>(erase_sites(request.input, output).outcome))
      return Breakdown{Breakdown::Type::GaveUp, "the search hit its bound"};
    return std::nullopt;
  }
};

template <class Implementation>
std::unique_ptr<OwnSubject> make_own_subject() {
  return std::make_unique<Implementation>();
}

}  // namespace

const AlgorithmRow& row_of(Algorithm algorithm) {
  using namespace built_in;
  static const std::array<AlgorithmRow, kAlgorithmNames.size()> kRows = {{
      {.has_steps = true,
       .expected = {soundness(), soundness_unfolded(), lemma(), well_formed(), complete()},
       .make = make_own_subject<PaperSubject>},
      {.needs_projectable_input = true,
       .expected = {soundness(), soundness_unfolded(), well_formed(), projectable(),
                    adds_no_site()},
       .make = make_own_subject<SafeSubject>},
      {.needs_projectable_input = true,
       .needs_dismissals = true,
       .expected = {soundness(), soundness_unfolded(), well_formed(), projectable(), order(),
                    only_dismissals(), adds_no_site()},
       .make = make_own_subject<FaithfulSubject>},
  }};
  return kRows[ordinal(algorithm)];
}

std::unique_ptr<OwnSubject> make_erasing_subject() { return make_own_subject<ErasingSubject>(); }

std::vector<Property> expected_properties(Algorithm algorithm, bool has_steps) {
  std::vector<Property> properties;
  std::ranges::copy_if(
      row_of(algorithm).expected, std::back_inserter(properties),
      [&](const Property& property) { return has_steps || !property.needs.subject_with_steps; });
  return properties;
}

}  // namespace lc
