#include <fmt/format.h>

#include <iostream>
#include <optional>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/input.hpp"
#include "cli/output.hpp"
#include "core/syntax/spelling.hpp"
#include "harness/runs/callers.hpp"
#include "roles/projection/dismissals.hpp"
#include "roles/projection/projectability.hpp"

namespace lc::cli {
namespace {

class SitesCommand : public Command {
 public:
  Help help() const override {
    return {"sites",
            "List the redundant interactions, and say which are dismissals",
            {"lightcheck sites examples/gift.lgt"}};
  }

  void declare(Options& options) override {
    declare_file(options, file_);
    declare_max_states(options, max_states_);
    declare_json(options, json_);
    input_.declare(options);
  }

  Result<Exit> run() override {
    const Result<Loaded> loaded = input_.load(file_);
    if (!loaded) return pass_on(loaded);
    const Analysed& input = loaded->protocol;
    const Protocol& protocol = input.protocol();
    const std::optional<Dismissals> dismissals =
        input.sites().empty() ? std::nullopt : find_dismissals(*loaded);
    Json result = json_result("sites");
    Json& sites = result["sites"] = Json::array();
    std::size_t number = 0;
    for (const NodeId site : input.sites()) {
      const Action action = spell_signal(protocol, site);
      const std::string declaration = protocol.name_of(protocol.declaration_of(site));
      const bool is_dismissal = dismissals && dismissals->contains(site);
      if (json_) {
        sites.push_back({{"site", ++number},
                         {"action", action},
                         {"declaration", declaration},
                         {"dismissal", dismissals ? Json(is_dismissal) : Json()}});
      } else {
        std::cout << fmt::format("{}  {}  in {}{}\n", ++number, action, spell_name(declaration),
                                 is_dismissal ? "  dismissal" : "");
      }
    }
    if (json_) print_json(result);
    if (!json_ && number == 0) say("no sites");
    return Exit::Done;
  }

 private:
  std::optional<Dismissals> find_dismissals(const Loaded& loaded) const {
    if (const Result<void> plain = check_callers_do_not_matter(loaded); !plain) {
      say("note: dismissals are not told, since " + plain.error().message);
      return std::nullopt;
    }
    const Projectability verdict =
        Projection(max_states_.value_or(kDefaultProjectionBound)).decide(loaded.protocol);
    if (verdict != Projectability::Projectable) {
      say(fmt::format(
          "note: dismissals are defined for projectable protocols, and this {}",
          verdict == Projectability::Inconclusive ? "one hit --max-states" : "is not one"));
      return std::nullopt;
    }
    std::optional<Dismissals> dismissals(std::in_place);
    dismissals->find(loaded.protocol);
    return dismissals;
  }

  std::optional<std::uint64_t> max_states_;
  std::filesystem::path file_;
  InputOptions input_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> make_sites_command() { return std::make_unique<SitesCommand>(); }

}  // namespace lc::cli
