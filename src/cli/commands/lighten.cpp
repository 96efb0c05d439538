#include <fmt/format.h>

#include <filesystem>
#include <memory>
#include <optional>
#include <variant>
#include <vector>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/input.hpp"
#include "cli/lightening_output.hpp"
#include "cli/lightening_report.hpp"
#include "cli/output.hpp"
#include "harness/runs/callers.hpp"
#include "harness/stored/counterexample_json.hpp"
#include "harness/subjects/algorithms.hpp"
#include "roles/projection/projectability.hpp"
#include "roles/suggestions/abandoned.hpp"

namespace lc::cli {
namespace {

class LightenCommand : public Command {
 public:
  Help help() const override {
    return {"lighten",
            "Remove redundant interactions, and print the result",
            {"lightcheck lighten examples/gift.scr --algorithm faithful --to scribble",
             "lightcheck lighten Shop.scr --algorithm faithful --in-place",
             "lightcheck lighten examples/haggle.scr --erase notYet --erase nothing --patch",
             "lightcheck lighten examples/gift.lgt --site 1",
             "lightcheck lighten examples/stranded.lgt --algorithm safe --keep no"}};
  }

  void declare(Options& options) override {
    declare_file(options, file_);
    options.number("--site", site_, 1, kAnyNumber,
                   "Take one step, at this site (default: lighten fully)");
    options.choice("--algorithm", chosen_, kAlgorithmNames,
                   "The paper's function (the default); safe, which strands no role; or faithful, "
                   "which only erases dismissals");
    input_.declare_erase(options,
                         "Erase just LABEL, or 'a->b:LABEL', inside loops too, or else nothing; "
                         "implies --algorithm faithful");
    output_.declare(options);
    declare_max_states(options, max_states_);
    declare_json(options, json_);
    input_.declare(options);
  }

  Result<Exit> run() override {
    if (const Result<void> chosen = choose_algorithm(); !chosen) return pass_on(chosen);
    const AlgorithmRow& row = row_of(algorithm_);
    const Result<Loaded> loaded = output_.load(file_, input_);
    if (!loaded) return pass_on(loaded);
    const Analysed& input = loaded->protocol;
    if (site_ && *site_ > input.sites().size()) {
      return bad_input(fmt::format("--site {}: there is no such site; the protocol has {}", *site_,
                                   input.sites().size()));
    }

    const Result<void> plain = check_callers_do_not_matter(*loaded);
    if (!plain && row.needs_projectable_input) return pass_on(plain);
    Json result = json_result("lighten");
    Projectability verdict = Projectability::Inconclusive;
    if (row.needs_projectable_input || !input.sites().empty()) {
      Projection projection = new_projection();
      verdict = projection.decide(input);
      if (row.needs_projectable_input && verdict != Projectability::Projectable)
        return refuse(input, projection, verdict, result);
    }
    Analysed output;
    const Erasure erasure = erases() ? erase_sites(input, output, max_states_) : Erasure();
    if (!erasure.is_met()) return refuse(*loaded, erasure, result);
    Account account =
        erases() ? Account{.untried_cuts = erasure.untried_cuts} : lighten(*loaded, output);
    const std::vector<NodeId> removed = removed_sites(input, account.kept);
    Result<LighteningOutput::Prepared> prepared =
        output_.prepare(*loaded, output, removed, row.promises(built_in::projectable()));
    if (!prepared) return pass_on(prepared);
    account.declarations_added = prepared->declarations_added;
    say(account_in_words(input, account));
    warn_of_abandoned_roles(input, removed);
    const bool ran_well = verdict == Projectability::Projectable && plain;
    const bool strands =
        ran_well && !row.promises(built_in::projectable()) && warn_if_stranded(output);
    const bool loses_order =
        ran_well && !row.promises(built_in::order()) && warn_if_order_is_lost(input, output);
    if (const Result<void> written =
            output_.write(*loaded, output, std::move(*prepared), strands || loses_order,
                          max_states_, json_ ? &result : nullptr);
        !written)
      return pass_on(written);
    if (!json_) return Exit::Done;
    add_account(input, account, result);
    print_json(result);
    return Exit::Done;
  }

 private:
  bool erases() const { return !input_.marks().erase.empty(); }

  Result<void> choose_algorithm() {
    algorithm_ = chosen_.value_or(erases() ? Algorithm::Faithful : Algorithm::Paper);
    if (erases() && algorithm_ != Algorithm::Faithful)
      return bad_input(
          "--erase is a list for --algorithm faithful, and goes with no other algorithm");
    if (site_ && !row_of(algorithm_).has_steps) {
      return bad_input(
          fmt::format("--site is a step of the paper's function, and --algorithm {} has no steps",
                      name_of(algorithm_)));
    }
    return {};
  }

  Projection new_projection() const {
    return Projection(max_states_.value_or(kDefaultProjectionBound));
  }

  Account lighten(const Loaded& loaded, Analysed& output) const {
    const Analysed& input = loaded.protocol;
    const std::unique_ptr<OwnSubject> subject = row_of(algorithm_).make();
    subject->apply(site_ ? Request::step(input, input.sites()[*site_ - 1]) : Request{input},
                   output);
    analyse_trusted(output);
    Account account{subject->kept_sites(input), subject->untried_cuts(),
                    count_signals_in_loops(input)};
    if (algorithm_ == Algorithm::Faithful)
      account.suggestions = suggest_erasures(input, max_states_, output_.writability(loaded));
    return account;
  }

  Exit refuse(const Loaded& loaded, const Erasure& erasure, Json& result) const {
    const Analysed& input = loaded.protocol;
    const bool gave_up = std::holds_alternative<Erasure::OutOfBudget>(erasure.outcome);
    say((gave_up ? "inconclusive: " : "refused: ") + abridged(describe(erasure, input) + '\n'));
    add_obstacle(input, erasure, result);
    result["suggestions"] = Json::array();
    if (const std::optional<std::vector<MessagePattern>> wider =
            suggest_wider_list(input, max_states_, output_.writability(loaded))) {
      say("this longer list has been tried and works:\n  " + as_options(*wider));
      result["suggestions"].push_back(as_json(*wider));
    }
    if (json_) print_json(result);
    return gave_up ? Exit::Inconclusive : Exit::Refuted;
  }

  // The other algorithms do not claim to erase only what says nothing.
  void warn_of_abandoned_roles(const Analysed& input, std::span<const NodeId> removed) const {
    if (algorithm_ != Algorithm::Faithful) return;
    const std::vector<NodeId> sites = sites_to_roles_that_acted(input, removed);
    if (!sites.empty()) say(abandonment_in_words(input, sites, erases()));
  }

  /// Returns whether it warned, as the next function does.
  bool warn_if_stranded(const Analysed& output) const {
    Projection projection = new_projection();
    if (projection.decide(output) != Projectability::Unprojectable) return false;
    say("warning: the input is projectable, and this output is not; --algorithm safe or faithful "
        "keeps it so\n" +
        abridged(describe(projection.last_failure(output), "  ")));
    return true;
  }

  bool warn_if_order_is_lost(const Analysed& input, const Analysed& output) const {
    const OrderJudge::Finding finding = OrderJudge().judge(input, output, max_states_);
    std::string loss;
    if (const auto* const lost = std::get_if<LostOrder>(&finding)) loss = describe(*lost);
    if (const auto* const starters = std::get_if<OtherStarter>(&finding))
      loss = describe(*starters);
    if (!loss.empty())
      say("warning: this output loses order, which --algorithm faithful keeps:\n  " + loss);
    if (std::holds_alternative<OrderJudge::BoundHit>(finding)) {
      say("warning: --max-states was hit, so this output is not known to keep order; --algorithm "
          "faithful does");
    }
    return !loss.empty() || std::holds_alternative<OrderJudge::BoundHit>(finding);
  }

  Exit refuse(const Analysed& input, const Projection& projection, Projectability verdict,
              Json& result) const {
    if (verdict == Projectability::Inconclusive) {
      say("inconclusive: projection hit its bound, so the input is not known to be projectable; "
          "--max-states raises it");
      result["projectable"] = nullptr;
    } else {
      const Stranding failure = projection.last_failure(input);
      say(fmt::format(
          "refused: --algorithm {} needs a projectable input, and this is not projectable\n{}",
          name_of(algorithm_), abridged(describe(failure, "  "))));
      result.update({{"projectable", false}, {"failures", Json::array({to_json(failure)})}});
    }
    if (json_) print_json(result);
    return verdict == Projectability::Inconclusive ? Exit::Inconclusive : Exit::Refuted;
  }

  static std::string abridged(const std::string& explanation) {
    constexpr std::size_t kLongest = 2000;
    if (explanation.size() <= kLongest) return explanation.substr(0, explanation.size() - 1);
    return explanation.substr(0, kLongest) + " ... (`lightcheck project` shows all of it)";
  }

  std::filesystem::path file_;
  InputOptions input_;
  LighteningOutput output_;
  std::optional<std::size_t> site_;
  std::optional<std::uint64_t> max_states_;
  std::optional<Algorithm> chosen_;
  Algorithm algorithm_ = Algorithm::Paper;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> make_lighten_command() { return std::make_unique<LightenCommand>(); }

}  // namespace lc::cli
