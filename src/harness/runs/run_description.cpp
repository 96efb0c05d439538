// Stored results are matched by this text, so the spelling and the order of the options must stay.
#include "harness/runs/run_description.hpp"

#include <fmt/format.h>

#include "base/support/shell.hpp"

namespace lc {
namespace {

std::string flags_of(const TestPlan& plan) {
  std::string text;
  if (plan.algorithm != Algorithm::Paper)
    text += fmt::format(" --algorithm {}", name_of(plan.algorithm));
  if (plan.mutant != nullptr) text += fmt::format(" --mutant {}", plan.mutant->name);
  if (plan.external) text += flags_of(*plan.external);
  if (plan.timeout) text += fmt::format(" --timeout {}", *plan.timeout);
  if (plan.check) text += " --check " + shell_quoted(*plan.check);
  if (plan.names_defaults && !plan.chosen.empty()) text += " --property default";
  for (const Property& property : built_in_properties()) {
    if (std::ranges::count(plan.chosen, property) > 0) text += " --property " + property.name;
  }
  if (plan.max_states) text += fmt::format(" --max-states {}", *plan.max_states);
  if (plan.steps) text += " --steps " + steps_in_words(*plan.steps);
  return text;
}

std::string flags_of(const EnumerationBounds& bounds) {
  return fmt::format(" --size {} --roles {} --width {} --labels {} --sorts {} --jumps {}{}",
                     bounds.size, bounds.roles, bounds.width, bounds.labels, bounds.sorts,
                     bounds.jumps, bounds.no_calls ? " --no-calls" : "");
}

std::string flags_of(const NamedProtocol& named) {
  const ScribbleOptions& scribble = named.load.scribble;
  std::string text;
  if (named.seed != kDefaultSampleSeed) text += fmt::format(" --seed {}", named.seed);
  if (named.load.format)
    text += *named.load.format == InputFormat::Lgt ? " --from lgt" : " --from scribble";
  if (scribble.protocol) text += " --protocol " + shell_quoted(*scribble.protocol);
  for (const MessagePattern& pattern : named.marks.keep)
    text += " --keep " + shell_quoted(pattern.text);
  for (const MessagePattern& pattern : named.marks.erase)
    text += " --erase " + shell_quoted(pattern.text);
  if (scribble.writer)
    text += scribble.writer == Writer::Release1 ? " --written-by 0.1.0" : " --written-by other";
  for (const std::filesystem::path& root : scribble.import_paths)
    text += " --import-path " + shell_quoted(root.string());
  return text;
}

}  // namespace

std::string flags_of(const GeneratorOptions& options) {
  std::string text = options.may_exceed_size ? "" : fmt::format(" --size {}", options.size);
  if (options.roles) text += fmt::format(" --roles {}", *options.roles);
  if (options.shape) text += fmt::format(" --shape {}", kShapeNames[ordinal(*options.shape)]);
  if (options.signal_percent) text += fmt::format(" --signals {}", *options.signal_percent / 100.0);
  for (const Share share : kShares) {
    if (const std::optional<std::uint32_t> percent = options.shares[share])
      text += fmt::format(" --{} {}", kShareNames[ordinal(share)], *percent / 100.0);
  }
  if (options.projectable) text += " --projectable";
  if (options.favours_dismissals) text += " --dismissals";
  if (options.no_calls) text += " --no-calls";
  if (options.plain_names) text += " --plain-names";
  return text;
}

std::string flags_of(const Implementation& command) {
  const Contract contract = command.contract.value_or(Contract::WholeLgt);
  const std::string text = " --under-test " + shell_quoted(command.name);
  if (contract != Contract::WholeLgt)
    return fmt::format("{} --contract {}", text, kContractNames[ordinal(contract)]);
  return command.stays_running ? text + " --batch" : text;
}

std::string_view RunDescription::command() const {
  if (std::holds_alternative<FuzzOptions>(cases)) return "fuzz";
  return std::holds_alternative<EnumerationBounds>(cases) ? "exhaust" : "verify";
}

RecordedOptions RunDescription::options() const {
  const std::string checks = flags_of(plan) + (keeps_going ? " --keep-going" : "");
  if (const auto* const fuzz = std::get_if<FuzzOptions>(&cases)) {
    return {fuzz->seed, flags_of(fuzz->generator) +
                            (fuzz->generator.exact_size ? " --exact-size" : "") + checks};
  }
  if (const auto* const bounds = std::get_if<EnumerationBounds>(&cases))
    return {.others = flags_of(*bounds) + checks};
  const auto& named = std::get<NamedProtocol>(cases);
  const std::string file = named.file.string();
  const bool reads_as_option = file.starts_with('-') && file != "-";
  return {.others =
              ' ' + shell_quoted(reads_as_option ? "./" + file : file) + checks + flags_of(named)};
}

std::string RunDescription::command_line() const {
  const auto* const fuzz = std::get_if<FuzzOptions>(&cases);
  return fmt::format(
      "lightcheck {} {}{}", command(), options().text(),
      fuzz != nullptr && fuzz->cases ? fmt::format(" --cases {}", *fuzz->cases) : "");
}

}  // namespace lc
