#include "campaign/experiment/sweep.hpp"

#include <fmt/format.h>

#include <set>
#include "campaign/engine/workers.hpp"
#include "campaign/experiment/measurer.hpp"
#include "generators/random.hpp"
#include "support/interrupt.hpp"
#include "text/files.hpp"

namespace lc {
std::string algorithm_list(const std::vector<Algorithm>& algorithms) {
  std::string list;
  for (const Algorithm algorithm : algorithms)
    list.append(list.empty() ? "" : ",").append(name_of(algorithm));
  return list;
}

std::uint64_t seed_of_case(std::uint64_t sweep_seed, std::uint64_t number) {
  return case_seed(sweep_seed, number) >> 16U;
}

std::shared_ptr<scribble::Library> Sweep::make_library() const {
  return std::make_shared<scribble::Library>(load.scribble.import_paths);
}

Result<Loaded> Sweep::load_file(const InputFile& file,
                                const std::shared_ptr<scribble::Library>& library) const {
  LoadOptions options = load;
  options.scribble.library = library;
  return file.read().and_then(
      [&](Source source) { return load_protocol(std::move(source), file.path, options); });
}

Result<void> Sweep::check_patterns() const {
  Marker marker({keep});
  const std::shared_ptr<scribble::Library> library = make_library();
  for (const InputFile& file : files) {
    if (marker.check_all_matched()) break;
    if (Result<Loaded> loaded = load_file(file, library)) marker.apply(loaded->protocol);
  }
  return marker.check_all_matched();
}

std::uint64_t Sweep::case_count() const {
  if (!files.empty()) return files.size();
  return std::uint64_t{repeats} * sizes.size() * roles.size() * shapes.size() *
         signal_percents.size();
}

double Sweep::weight_of(std::uint64_t number) const {
  // What any case costs, in interactions.
  constexpr double kOverhead = 20;
  if (files.empty()) return kOverhead + sizes[number / (case_count() / sizes.size())];
  constexpr double kBytesPerInteraction = 25;
  std::error_code unknown;
  const auto bytes = static_cast<double>(std::filesystem::file_size(files[number].path, unknown));
  return kOverhead + (unknown ? 0 : bytes / kBytesPerInteraction);
}

std::string Sweep::options() const {
  std::string ending = max_states ? fmt::format(" --max-states {}", *max_states) : "";
  if (algorithms != Sweep().algorithms)
    ending.append(kAlgorithmsFlag).append(algorithm_list(algorithms));
  if (!files.empty()) {
    std::uint64_t digest = 0;
    for (const InputFile& file : files) {
      digest = digest_of(file.problem.empty() ? read_bytes(file.path).value_or("") : "",
                         digest_of(file.path.string(), digest));
    }
    for (const MessagePattern& pattern : keep) digest = digest_of(pattern.text, digest);
    return fmt::format("{} files, digest {:016x}{}", files.size(),
                       digest_of(load.scribble.protocol.value_or(""), digest), ending);
  }

  std::vector<std::string_view> shape_names;
  shape_names.reserve(shapes.size());
  for (const Shape shape : shapes) shape_names.push_back(kShapeNames[ordinal(shape)]);
  std::vector<std::string> shares;
  shares.reserve(signal_percents.size());
  for (const std::uint32_t percent : signal_percents)
    shares.push_back(fmt::format("{:.12g}", percent / 100.0));
  return fmt::format("--seed {} --size {} --roles {} --shape {} --signals {} --repeats {}", seed,
                     fmt::join(sizes, ","), fmt::join(roles, ","), fmt::join(shape_names, ","),
                     fmt::join(shares, ","), repeats) +
         ending;
}

std::uint64_t cases_in(Shard shard, std::uint64_t total) {
  return total / shard.count + (shard.index <= total % shard.count ? 1 : 0);
}

bool run_sweep(const Sweep& sweep, Shard shard, unsigned jobs, const Observer& observer,
               const std::function<void(const Row&)>& emit) {
  const std::uint64_t cases = cases_in(shard, sweep.case_count());
  const auto number_of = [&](std::uint64_t k) { return k * shard.count + shard.index - 1; };
  double all_work = 0;
  for (std::uint64_t k = 0; observer.progress && k < cases; ++k)
    all_work += sweep.weight_of(number_of(k));
  double work_done = 0;
  std::uint64_t done = 0;
  // Each thread may have something to say of one imported module.
  std::set<std::string> said;
  OrderedWorkers<Measured>().run(
      cases, jobs,
      [&] {
        return [&, measurer = Measurer(sweep)](std::uint64_t k) mutable {
          return measurer.measure(number_of(k));
        };
      },
      [&](const Measured& measured) {
        for (const std::string& message : measured.messages) {
          if (said.insert(message).second) observer.say(message);
        }
        for (const Row& row : measured.rows) emit(row);
        if (observer.progress) {
          work_done += sweep.weight_of(number_of(done));
          observer.advance(done + 1, work_done / all_work);
        }
        ++done;
        return true;
      },
      was_interrupted);
  return done == cases;
}

}  // namespace lc
