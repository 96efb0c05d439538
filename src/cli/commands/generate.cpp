#include <fmt/format.h>

#include <iostream>
#include <set>
#include <sstream>

#include "base/support/wording.hpp"
#include "base/text/file_writing.hpp"
#include "base/text/files.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/input.hpp"
#include "cli/output.hpp"
#include "cli/testing_options.hpp"
#include "core/lgt/lgt_writer.hpp"
#include "core/syntax/limits.hpp"
#include "generators/generator.hpp"

namespace lc::cli {
namespace {

class GenerateCommand : public Command {
 public:
  Help help() const override {
    return {"generate",
            "Print random protocols",
            {"lightcheck generate --seed 1 --size 10 --projectable",
             "lightcheck generate --size 1000 --shape comb --count 50 --out corpus"}};
  }

  void declare(Options& options) override {
    options.number("--seed", seed_, 0, kAnyNumber,
                   "The same seed and options give the same protocols (default: random)");
    options.number("--size", generator_.size, 1, kMaxInteractions,
                   "The number of interactions (default 20)");
    declare_generator(options, generator_);
    options.number("--count", count_, 1, kAnyNumber,
                   "How many; on standard output, several go one to a line (default 1)");
    options.text("--out", "DIR", folder_, "Write one file for each into this folder");
    declare_json(options, json_);
  }

  Result<Exit> run() override {
    const std::uint64_t seed = seed_.value_or(random_seed());
    if (!seed_) say(fmt::format("seed {}", seed));
    if (const Result<void> made = folder_ ? make_folder(*folder_) : Result<void>(); !made)
      return pass_on(made);
    Generator generator(generator_);
    Protocol protocol;
    Json listed = Json::array();
    for (std::uint64_t number = 0; number < count_ && std::cout; ++number) {
      generator.generate(case_seed(seed, number), protocol);
      warn_if_shares_are_missed(protocol, number);
      const auto write_stamped = [&](std::ostream& out) {
        out << fmt::format("// lightcheck " LIGHTCHECK_VERSION ": generate --seed {}{}, case {}\n",
                           seed, flags_of(generator_), number);
        write_lgt(protocol, out);
      };
      if (folder_) {
        const std::filesystem::path file =
            *folder_ / fmt::format("seed{}-case{:06}.lgt", seed, number);
        if (const Result<void> written = save(file, write_stamped); !written)
          return pass_on(written);
        if (json_) listed.push_back(file.string());
      } else if (json_) {
        listed.push_back(to_lgt(protocol));
      } else if (count_ == 1) {
        write_stamped(std::cout);
      } else {
        write_lgt(protocol, std::cout, Layout::OneLine);
      }
    }
    if (!replaced_.empty())
      say(fmt::format("warning: replaced {} that differed: {}", count_of(replaced_.size(), "file"),
                      first_few(replaced_, 3)));
    Json result = json_result("generate");
    result["seed"] = seed;
    result[folder_ ? "files" : "protocols"] = std::move(listed);
    if (json_) print_json(result);
    return Exit::Done;
  }

 private:
  Result<void> save(const std::filesystem::path& file,
                    const std::function<void(std::ostream&)>& write) {
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(file, ignored)) return write_file(file, write);
    std::ostringstream text;
    write(text);
    if (read_bytes(file).value_or("") == text.view()) return {};
    replaced_.push_back(file.string());
    return check_writable(file).and_then([&] { return write_file(file, text.view()); });
  }

  void warn_if_shares_are_missed(const Protocol& protocol, std::uint64_t number) {
    const auto warn_once = [&](std::string_view name, std::optional<std::uint32_t> percent,
                               auto measure) {
      if (!percent || missed_.contains(name)) return;
      const double wanted = *percent / 100.0;
      const double measured = std::optional<double>(measure()).value_or(wanted);
      if (is_close_share(measured, wanted)) return;
      missed_.insert(name);
      say(fmt::format(
          "warning: --{} {} cannot be reached at size {}: case {} has a share of {:.2f}", name,
          wanted, generator_.size, number, measured));
    };
    warn_once("signals", generator_.signal_percent, [&] { return signal_share(protocol); });
    for (const Share share : kShares)
      warn_once(kShareNames[ordinal(share)], generator_.shares[share],
                [&] { return measured_share(protocol, share); });
  }

  std::set<std::string_view> missed_;
  std::vector<std::string> replaced_;
  GeneratorOptions generator_{.exact_size = true};
  std::optional<std::uint64_t> seed_;
  std::uint64_t count_ = 1;
  std::optional<std::filesystem::path> folder_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> make_generate_command() { return std::make_unique<GenerateCommand>(); }

}  // namespace lc::cli
