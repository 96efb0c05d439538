#include "harness/experiment/sweep.hpp"

#include <fmt/format.h>

#include <set>

#include <tuple>
#include "base/support/wording.hpp"
#include "base/text/files.hpp"
#include "generators/random.hpp"
#include "harness/engine/workers.hpp"
#include "harness/experiment/measurer.hpp"
#include "harness/runs/run_description.hpp"

namespace lc {
namespace {

std::string share_in_words(std::uint32_t percent) {
  return fmt::format("{:.12g}", percent / 100.0);
}

/// The option after a space; nothing for no values.
std::string flag_of_shares(std::string_view name, const std::vector<std::uint32_t>& percents) {
  std::vector<std::string> shares(percents.size());
  std::ranges::transform(percents, shares.begin(), share_in_words);
  return shares.empty() ? "" : fmt::format(" --{} {}", name, joined(shares, ","));
}

}  // namespace

std::uint64_t seed_of_case(std::uint64_t sweep_seed, std::uint64_t number) {
  return case_seed(sweep_seed, number) >> 16U;
}

std::string Program::digest() const {
  return fmt::format("{:016x}", digest_of(flags_of(implementation)));
}

Result<void> Sweep::check_patterns() const {
  Marker marker({keep});
  const LoadOptions sharing = load.sharing_imports();
  for (const InputFile& file : files) {
    if (marker.check_all_matched()) break;
    // Only a pattern to erase can be refused.
    if (Result<Loaded> loaded = file.load(sharing)) std::ignore = marker.apply(loaded->protocol);
  }
  return marker.check_all_matched();
}

std::vector<std::string> Sweep::algorithm_names() const {
  std::vector<std::string> names{std::string(kNoAlgorithm)};
  for (const Algorithm algorithm : algorithms) names.emplace_back(name_of(algorithm));
  for (const Program& program : programs) names.push_back(program.name);
  return names;
}

std::uint64_t Sweep::case_count() const {
  if (!files.empty()) return files.size();
  std::uint64_t count = repeats;
  const auto multiply_by = [&](std::size_t values) {
    if (__builtin_mul_overflow(count, std::max<std::size_t>(values, 1), &count)) count = kUnbounded;
  };
  for (const std::size_t values :
       {sizes.size(), roles.size(), shapes.size(), signal_percents.size()})
    multiply_by(values);
  for (const std::vector<std::uint32_t>& values : percents) multiply_by(values.size());
  return count;
}

GeneratorOptions Sweep::setting_of(std::uint64_t number) const {
  std::uint64_t setting = number / repeats;
  const auto pick = [&](const auto& values) {
    return values[std::exchange(setting, setting / values.size()) % values.size()];
  };
  GeneratorOptions options{.exact_size = true, .projectable = true};
  for (std::size_t k = kShares.size(); k-- > 0;) {
    if (!percents[kShares[k]].empty()) options.shares[kShares[k]] = pick(percents[kShares[k]]);
  }
  options.signal_percent = pick(signal_percents);
  options.shape = pick(shapes);
  options.roles = pick(roles);
  options.size = pick(sizes);
  for (const Share share : kShares)
    options.shares[share] = options.shares[share].value_or(usual_percent(share, *options.shape));
  return options;
}

Row Sweep::name_case(std::uint64_t number) const {
  Row row;
  row[Column::Case] = std::to_string(number);
  row[Column::Source] = files.empty()
                            ? "generated"
                            : path_cell(files[static_cast<std::size_t>(number)].path.string());
  if (!files.empty()) return row;
  const GeneratorOptions options = setting_of(number);
  row[Column::Seed] = std::to_string(seed_of_case(seed, number));
  row[Column::Size] = std::to_string(options.size);
  row[Column::Roles] = std::to_string(options.roles.value());
  row[Column::Shape] = kShapeNames[ordinal(options.shape.value())];
  row[Column::Signals] = share_in_words(options.signal_percent.value());
  static_assert(ordinal(Column::CallOffs) - ordinal(Column::Choices) == ordinal(Share::CallOffs));
  for (const Share share : kShares)
    row[id_at<Column>(ordinal(Column::Choices) + ordinal(share))] =
        share_in_words(options.shares[share].value());
  return row;
}

double Sweep::weight_of(std::uint64_t number) const {
  // What any case costs, in interactions.
  constexpr double kOverhead = 20;
  if (files.empty())
    return kOverhead + sizes[static_cast<std::size_t>(number / (case_count() / sizes.size()))];
  constexpr double kBytesPerInteraction = 25;
  std::error_code unknown;
  const auto bytes = static_cast<double>(
      std::filesystem::file_size(files[static_cast<std::size_t>(number)].path, unknown));
  return kOverhead + (unknown ? 0 : bytes / kBytesPerInteraction);
}

RecordedOptions Sweep::options() const {
  std::string ending = max_states ? fmt::format(" --max-states {}", *max_states) : "";
  std::vector<std::string_view> names(algorithms.size());
  std::ranges::transform(algorithms, names.begin(), [](Algorithm each) { return name_of(each); });
  if (algorithms != Sweep().algorithms)
    ending += fmt::format(" --algorithm {}", joined(names, ","));
  for (const Program& program : programs)
    ending += fmt::format(" --program {} (digest {})", program.name, program.digest());
  if (timeout) ending += fmt::format(" --timeout {}", *timeout);
  if (!files.empty()) {
    std::uint64_t digest = 0;
    for (const InputFile& file : files) {
      digest = digest_of(file.problem.empty() ? read_bytes(file.path).value_or("") : "",
                         digest_of(file.path.string(), digest));
    }
    for (const MessagePattern& pattern : keep) digest = digest_of(pattern.text, digest);
    return {std::nullopt,
            fmt::format(" {} files, digest {:016x}{}", files.size(),
                        digest_of(load.scribble.protocol.value_or(""), digest), ending),
            baseline};
  }

  std::vector<std::string_view> shape_names;
  shape_names.reserve(shapes.size());
  for (const Shape shape : shapes) shape_names.push_back(kShapeNames[ordinal(shape)]);
  std::string shares = flag_of_shares("signals", signal_percents);
  for (const Share share : kShares)
    shares += flag_of_shares(kShareNames[ordinal(share)], percents[share]);
  return {seed,
          fmt::format(" --size {} --roles {} --shape {}{} --repeats {}{}", joined(sizes, ","),
                      joined(roles, ","), joined(shape_names, ","), shares, repeats, ending),
          baseline};
}

std::uint64_t cases_in(Shard shard, std::uint64_t total) {
  return total / shard.count + (shard.index <= total % shard.count ? 1 : 0);
}

Result<bool> run_sweep(const Sweep& sweep, Shard shard, std::uint64_t skip,
                       const RunOptions& options, const Emit& emit) {
  const auto number_of = [&](std::uint64_t k) { return case_in(shard, skip + k); };
  const std::uint64_t count = cases_in(shard, sweep.case_count()) - skip;
  RunClock clock(options, count, [&](std::uint64_t k) { return sweep.weight_of(number_of(k)); });
  // Many cases may have the same to say: of one imported module, or one kind of crash.
  std::set<std::string> said;
  Result<void> emitted;
  const auto commit = [&](const Result<Measured>& measured) {
    if (!measured) emitted = pass_on(measured);
    if (!measured || measured->was_interrupted) return false;
    for (const std::string& message : measured->messages) {
      if (said.insert(message).second) options.observer.say(message);
    }
    if (measured->rows.empty()) return true;
    emitted = emit(measured->rows);
    clock.add_done(1);
    return emitted.has_value();
  };
  struct Worker {
    Result<Measured> operator()(std::uint64_t k) { return measurer.measure(number(k)); }
    Result<Measured> finish() {
      return measurer.finish().map([] { return Measured(); });
    }
    Measurer measurer;
    std::function<std::uint64_t(std::uint64_t)> number;
  };
  OrderedWorkers<Result<Measured>>().run(
      count, options.jobs,
      [&] {
        return Worker{Measurer(sweep), number_of};
      },
      commit, [&] { return clock.should_stop(); });
  return emitted.map([&] { return clock.done() == count; });
}

}  // namespace lc
