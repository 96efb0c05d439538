#include <fmt/format.h>

#include <iostream>

#include "cli/command.hpp"
#include "cli/input.hpp"
#include "cli/output.hpp"
#include "syntax/spelling.hpp"

namespace lc::cli {
namespace {

class SitesCommand : public Command {
 public:
  Help help() const override {
    return {"sites", "List the redundant interactions", {"lightcheck sites examples/gift.lgt"}};
  }

  void declare(Options& options) override {
    declare_file(options, file_);
    declare_json(options, json_);
    input_.declare(options);
  }

  Result<Exit> run() override {
    const Result<Analysed> input = input_.load(file_);
    if (!input) return pass_on(input);
    const Protocol& protocol = input->protocol();
    Json result = json_result("sites");
    Json& sites = result["sites"] = Json::array();
    std::size_t number = 0;
    for (const NodeId site : input->sites()) {
      const Action action = spell_action(protocol, site, site + 1);
      const std::string declaration = protocol.name_of(protocol.declaration_of(site));
      if (json_) {
        sites.push_back({{"site", ++number}, {"action", action}, {"declaration", declaration}});
      } else {
        std::cout << fmt::format("{}  {}  in {}\n", ++number, action, spell_name(declaration));
      }
    }
    if (json_) print_json(result);
    if (!json_ && number == 0) std::cerr << "no sites\n";
    return Exit::Done;
  }

 private:
  std::filesystem::path file_;
  InputOptions input_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> make_sites_command() { return std::make_unique<SitesCommand>(); }

}  // namespace lc::cli
