#include <optional>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/input.hpp"
#include "cli/output.hpp"

namespace lc::cli {
namespace {

class ConvertCommand : public Command {
 public:
  Help help() const override {
    return {"convert",
            "Write a protocol in another format",
            {"lightcheck convert examples/gift.scr --to lgt",
             "lightcheck convert examples/gift.lgt --to dot | dot -Tsvg > gift.svg"}};
  }

  void declare(Options& options) override {
    declare_file(options, file_);
    output_.declare(options);
    declare_max_states(options, max_states_);
    declare_json(options, json_);
    input_.declare(options);
  }

  Result<Exit> run() override {
    if (const Result<void> claimed = output_.prepare(file_); !claimed) return pass_on(claimed);
    Json result = json_result("convert");
    if (const Result<void> written = convert(json_ ? &result : nullptr); !written)
      return pass_on(written);
    if (json_) print_json(result);
    return Exit::Done;
  }

 private:
  Result<void> convert(Json* json) const {
    if (output_.needs_tree()) {
      return input_.load(file_).and_then([&](const Loaded& input) {
        return output_.spare_imports(input).and_then([&] {
          return output_.write({input.protocol, input}, max_states_, json);
        });
      });
    }
    return input_.load_graph(file_, output_.sites()).and_then([&](const LoadedGraph& input) {
      return output_.write(output_.runs_the_roles() ? input.for_projection() : input.graph, input,
                           max_states_, json);
    });
  }

  std::filesystem::path file_;
  InputOptions input_;
  OutputOptions output_;
  std::optional<std::uint64_t> max_states_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> make_convert_command() { return std::make_unique<ConvertCommand>(); }

}  // namespace lc::cli
