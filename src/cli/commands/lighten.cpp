#include <fmt/core.h>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/input.hpp"
#include "cli/output.hpp"
#include "lightening/safe.hpp"
#include "syntax/spelling.hpp"

namespace lc::cli {
namespace {

class LightenCommand : public Command {
 public:
  Help help() const override {
    return {
        "lighten",
        "Remove redundant interactions, and print the result",
        {"lightcheck lighten examples/gift.lgt", "lightcheck lighten examples/gift.lgt --site 1",
         "lightcheck lighten examples/gift.scr --algorithm safe --to nuscr"}};
  }

  void declare(Options& options) override {
    declare_file(options, file_);
    options.number("--site", site_, 1, kAnyNumber,
                   "Take one step, at this site (default: lighten fully)");
    options.choice("--algorithm", algorithm_, kAlgorithmNames,
                   "The paper's function, or ours, which strands no role (default paper)");
    output_.declare(options);
    declare_json(options, json_);
    input_.declare(options);
  }

  Result<Exit> run() override {
    if (site_ && algorithm_ == Algorithm::Safe)
      return bad_input(
          "--site is a step of the paper's function, and --algorithm safe has no steps");
    const Result<Analysed> input = input_.load(file_);
    if (!input) return pass_on(input);
    if (site_ && *site_ > input->sites().size()) {
      return bad_input(fmt::format("--site {}: there is no such site; the protocol has {}", *site_,
                                   input->sites().size()));
    }
    Json result = json_result("lighten");
    Analysed output;
    if (algorithm_ == Algorithm::Paper) {
      lighten_as_in_paper(*input, output);
    } else if (const Exit exit = lighten_safely(*input, output, result); exit != Exit::Done) {
      if (json_) print_json(result);
      return exit;
    }
    if (const Result<void> written = output_.write(output, json_ ? &result : nullptr); !written)
      return pass_on(written);
    result["removed"] = input->sites().size() - output.sites().size();
    result["kept"] = output.sites().size();
    result["declarations_added"] =
        output.protocol().declarations().size() - input->protocol().declarations().size();
    if (json_) print_json(result);
    return Exit::Done;
  }

 private:
  void lighten_as_in_paper(const Analysed& input, Analysed& output) const {
    if (site_) {
      Definitions().step(input.protocol(), input.sites()[*site_ - 1], output.edit());
    } else {
      FullLightening().lighten(input, output.edit());
    }
    analyse_trusted(output);
    Projection projection;
    if (!input.sites().empty() && projection.decide(input) == Projectability::Projectable &&
        projection.decide(output) == Projectability::Unprojectable) {
      say("warning: the input is projectable, and this output is not; --algorithm safe keeps it "
          "so\n" +
          abridged(describe(projection.last_failure(output), "  ")));
    }
  }

  static Exit lighten_safely(const Analysed& input, Analysed& output, Json& result) {
    if (const Exit exit = require_projectable(input, result); exit != Exit::Done) return exit;
    const Protocol& protocol = input.protocol();
    Json& reasons = result["kept_sites"] = Json::array();
    SafeLightening safe;
    std::string lines;
    for (const KeptSite& kept : safe.lighten(input, output)) {
      const auto number =
          std::ranges::lower_bound(input.sites(), kept.site) - input.sites().begin() + 1;
      const Action action = spell_action(protocol, kept.site, kept.site + 1);
      const std::string& role = protocol.names().roles[kept.needed_by];
      reasons.push_back({{"site", number}, {"action", action}, {"needed_by", role}});
      lines += fmt::format("{}kept site {}, {}: role {} needs it", lines.empty() ? "" : "\n",
                           number, action, spell_name(role));
    }
    if (!lines.empty()) say(lines);
    return Exit::Done;
  }

  static Exit require_projectable(const Analysed& input, Json& result) {
    Projection projection;
    const Projectability verdict = projection.decide(input);
    if (verdict == Projectability::Projectable) return Exit::Done;
    if (verdict == Projectability::Inconclusive) {
      say("inconclusive: projection hit its bound, so the input is not known to be projectable");
      result["projectable"] = nullptr;
      return Exit::Inconclusive;
    }
    const Stranding failure = projection.last_failure(input);
    say("refused: --algorithm safe needs a projectable input, and this is not projectable\n" +
        abridged(describe(failure, "  ")));
    result.update({{"projectable", false}, {"failures", Json::array({to_json(failure)})}});
    return Exit::Refuted;
  }

  static std::string abridged(const std::string& explanation) {
    constexpr std::size_t kLongest = 2000;
    if (explanation.size() <= kLongest) return explanation.substr(0, explanation.size() - 1);
    return explanation.substr(0, kLongest) + " ... (`lightcheck project` shows all of it)";
  }

  std::filesystem::path file_;
  InputOptions input_;
  OutputOptions output_;
  std::optional<std::size_t> site_;
  Algorithm algorithm_ = Algorithm::Paper;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> make_lighten_command() { return std::make_unique<LightenCommand>(); }

}  // namespace lc::cli
