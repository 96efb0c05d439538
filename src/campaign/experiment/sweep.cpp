#include "campaign/experiment/sweep.hpp"

#include <fmt/format.h>

#include "campaign/experiment/cost.hpp"
#include "campaign/search/workers.hpp"
#include "formats/files.hpp"
#include "generators/generator.hpp"
#include "lightening/safe.hpp"
#include "support/interrupt.hpp"
#include "support/stopwatch.hpp"

namespace lc {
namespace {

struct Measured {
  std::vector<Row> rows;
  std::vector<std::string> messages;
};

std::string decimal(double value) { return fmt::format("{:.12g}", value); }

class Measurer {
 public:
  explicit Measurer(const Sweep& sweep) : sweep_(sweep) {}

  Measured measure(std::uint64_t number) {
    Measured measured;
    Row row;
    row[Column::Case] = std::to_string(number);
    const bool has_input =
        sweep_.files.empty() ? generate(number, row) : load(number, row, measured.messages);
    for (const char* const algorithm : {"none", "paper", "safe"}) {
      measured.rows.push_back(row);
      measured.rows.back()[Column::Algorithm] = algorithm;
    }
    if (!has_input) return measured;

    input_cost_ = expected_cost(input_);
    describe_output(input_, 0, measured.rows[0]);
    const Stopwatch paper_time;
    paper_.lighten(input_, output_.edit());
    analyse_trusted(output_);
    describe_output(output_, paper_time.seconds(), measured.rows[1]);
    if (measured.rows[0][Column::Projectable] == "true") {
      const Stopwatch safe_time;
      safe_.lighten(input_, output_);
      describe_output(output_, safe_time.seconds(), measured.rows[2]);
    } else {
      measured.rows[2][Column::Soundness] = "refused";
    }
    return measured;
  }

 private:
  bool generate(std::uint64_t number, Row& row) {
    // A seed that `generate --seed` takes, and that any CSV reader holds exactly.
    const std::uint64_t seed = case_seed(sweep_.seed, number) >> 16U;
    std::uint64_t setting = number / sweep_.repeats;
    const auto pick = [&](const auto& values) {
      return values[std::exchange(setting, setting / values.size()) % values.size()];
    };
    const std::uint32_t signals = pick(sweep_.signal_percents);
    const Shape shape = pick(sweep_.shapes);
    const std::uint32_t roles = pick(sweep_.roles);
    const std::uint32_t size = pick(sweep_.sizes);
    Generator({size, true, roles, shape, signals, true})
        .generate(case_seed(seed, 0), input_.edit());
    analyse_trusted(input_);
    row[Column::Source] = "generated";
    row[Column::Seed] = std::to_string(seed);
    row[Column::Size] = std::to_string(size);
    row[Column::Roles] = std::to_string(roles);
    row[Column::Shape] = kShapeNames[ordinal(shape)];
    row[Column::Signals] = decimal(signals / 100.0);
    return true;
  }

  bool load(std::uint64_t number, Row& row, std::vector<std::string>& messages) {
    row[Column::Source] = path_cell(sweep_.files[number].string());
    Result<Loaded> loaded = load_protocol(sweep_.files[number], sweep_.load);
    if (!loaded) {
      messages.push_back(loaded.error().message);
      row[Column::Soundness] = "unreadable";
      return false;
    }
    for (const std::string& warning : loaded->warnings) messages.push_back("warning: " + warning);
    input_ = std::move(loaded->protocol);
    const Protocol& protocol = input_.protocol();
    row[Column::Size] = std::to_string(protocol.size());
    row[Column::Roles] =
        std::to_string(RoleCollector().collect(protocol, NodeId::First, protocol.limit()).size());
    return true;
  }

  void describe_output(const Analysed& output, double seconds, Row& row) {
    const auto is_sound = [&](Semantics semantics) {
      return comparer_.compare(input_, output, semantics).verdict ==
             Comparison::Verdict::Equivalent;
    };
    constexpr std::array<std::string_view, 3> kProjectable = {"true", "false", "inconclusive"};
    const ExpectedCost cost = expected_cost(output);
    row[Column::Interactions] = std::to_string(output.protocol().size());
    row[Column::Sites] = std::to_string(input_.sites().size());
    row[Column::SitesRemoved] = std::to_string(input_.sites().size() - output.sites().size());
    row[Column::DeclarationsAdded] = std::to_string(output.protocol().declarations().size() -
                                                    input_.protocol().declarations().size());
    row[Column::Soundness] =
        is_sound(Semantics::Paper) && is_sound(Semantics::Unfold) ? "holds" : "counterexample";
    row[Column::Projectable] = kProjectable[ordinal(projection_.decide(output))];
    row[Column::Messages] = decimal(cost.messages);
    row[Column::Sessions] = decimal(cost.sessions);
    row[Column::Invitations] = decimal(cost.invitations);
    row[Column::Waiting] = decimal(cost.waiting);
    row[Column::NetSaving] = decimal((input_cost_.messages - cost.messages) -
                                     (cost.invitations - input_cost_.invitations));
    row[Column::Seconds] = fmt::format("{:.6f}", seconds);
  }

  const Sweep& sweep_;
  Analysed input_;
  Analysed output_;
  ExpectedCost input_cost_;
  FullLightening paper_;
  SafeLightening safe_;
  Comparer comparer_;
  Projection projection_;
};

}  // namespace

std::uint64_t Sweep::case_count() const {
  if (!files.empty()) return files.size();
  return std::uint64_t{repeats} * sizes.size() * roles.size() * shapes.size() *
         signal_percents.size();
}

std::string Sweep::options() const {
  if (!files.empty()) {
    std::uint64_t digest = 0;
    for (const std::filesystem::path& file : files) {
      digest = digest_of(read_bytes(file).value_or(""), digest_of(file.string(), digest));
    }
    return fmt::format("{} files, digest {:016x}", files.size(),
                       digest_of(load.scribble.protocol.value_or(""), digest));
  }
  std::vector<std::string_view> shape_names;
  shape_names.reserve(shapes.size());
  for (const Shape shape : shapes) shape_names.push_back(kShapeNames[ordinal(shape)]);
  std::vector<std::string> shares;
  shares.reserve(signal_percents.size());
  for (const std::uint32_t percent : signal_percents) shares.push_back(decimal(percent / 100.0));
  return fmt::format("--seed {} --size {} --roles {} --shape {} --signals {} --repeats {}", seed,
                     fmt::join(sizes, ","), fmt::join(roles, ","), fmt::join(shape_names, ","),
                     fmt::join(shares, ","), repeats);
}

std::uint64_t cases_in(Shard shard, std::uint64_t total) {
  return total / shard.count + (shard.index <= total % shard.count ? 1 : 0);
}

bool run_sweep(const Sweep& sweep, Shard shard, unsigned jobs, const Observer& observer,
               const std::function<void(const Row&)>& emit) {
  const std::uint64_t cases = cases_in(shard, sweep.case_count());
  std::uint64_t done = 0;
  OrderedWorkers<Measured>().run(
      cases, jobs,
      [&] {
        return [&, measurer = Measurer(sweep)](std::uint64_t k) mutable {
          return measurer.measure(k * shard.count + shard.index - 1);
        };
      },
      [&](const Measured& measured) {
        for (const std::string& message : measured.messages) observer.say(message);
        for (const Row& row : measured.rows) emit(row);
        ++done;
        if (observer.progress) observer.progress(done);
        return true;
      },
      was_interrupted);
  return done == cases;
}

}  // namespace lc
