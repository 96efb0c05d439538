#include "tests/support/helpers.hpp"

#include <fstream>
#include <stdexcept>

#include "core/lightening/full.hpp"
#include "core/syntax/translation.hpp"
#include "formats/loading/load.hpp"
#include "generators/generator.hpp"
#include "harness/engine/saved_case.hpp"
#include "roles/projection/projectability.hpp"

namespace lc {

Analysed lgt(const std::string& text) {
  Result<Analysed> read = read_lgt(text);
  if (!read) throw std::invalid_argument(read.error().message);
  return std::move(*read);
}

Analysed lgt(const std::string& text, const Analysed& reference) {
  Protocol protocol = lgt(text).protocol();
  adopt_names(reference.protocol(), protocol);
  return analysed(std::move(protocol));
}

std::string lgt_error(const std::string& text) {
  const Result<Analysed> read = read_lgt(text, "f.lgt");
  return read ? "" : read.error().message;
}

std::string one_line(const Protocol& protocol) {
  std::string text = to_lgt(protocol, Layout::OneLine);
  text.pop_back();
  return text;
}

std::filesystem::path source_path(const std::string& relative) {
  return std::filesystem::path(LIGHTCHECK_SOURCE_DIR) / relative;
}

TemporaryFolder::TemporaryFolder() : path(make_temporary_folder().value()) {}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path, ignored);
}

std::filesystem::path TemporaryFolder::write(const std::string& name,
                                             const std::string& text) const {
  std::filesystem::create_directories((path / name).parent_path());
  std::ofstream(path / name) << text;
  return path / name;
}

Analysed example(const std::string& name) {
  return load_protocol(source_path("examples/" + name)).value().protocol;
}

std::vector<nlohmann::json> reference_cases(const std::string& name) {
  std::ifstream file(source_path("tests/data/" + name));
  std::vector<nlohmann::json> cases;
  for (std::string line; std::getline(file, line);) cases.push_back(nlohmann::json::parse(line));
  if (cases.empty()) throw std::runtime_error("no cases in " + name);
  return cases;
}

Result<Loaded> read_scribble(Source source, const std::filesystem::path& path,
                             ScribbleOptions options) {
  return load_protocol(std::move(source), path, {InputFormat::Scribble, std::move(options)});
}

bool equivalent(const Graph& left, const Graph& right, Semantics semantics) {
  return Comparer().compare(left, right, semantics).verdict == Comparison::Answer::Equivalent;
}

std::vector<NodeId> cuttable_nodes(const Analysed& input) {
  const Protocol& protocol = input.protocol();
  std::vector<NodeId> nodes;
  for (const DeclId decl : input.straight_declarations()) {
    for (NodeId at = protocol.root(decl); at < protocol.end_of(protocol.root(decl));) {
      if (at != protocol.root(decl) && protocol[at].extent() > 1) nodes.push_back(at);
      at = protocol[at].is(Kind::Rec) ? protocol.end_of(at) : at + 1;
    }
  }
  return nodes;
}

bool projectable(const Graph& protocol) {
  return Projection().decide(protocol) == Projectability::Projectable;
}

Analysed lightened(const Analysed& input) {
  Protocol output;
  FullLightening().lighten(input, output);
  return analysed(std::move(output));
}

std::string repeated(const std::string& text, std::size_t count) {
  std::string all;
  for (std::size_t i = 0; i < count; ++i) all += text;
  return all;
}

void for_each_case(const GeneratorOptions& options, std::uint64_t count,
                   const std::function<void(const Analysed&)>& check) {
  Generator generator(options);
  Analysed input;
  for (std::uint64_t number = 0; number < count && !testing::Test::HasFailure(); ++number) {
    generator.generate(case_seed(1, number), input.edit());
    analyse_trusted(input);
    check(input);
    constexpr std::size_t kMostShown = 4000;
    EXPECT_FALSE(testing::Test::HasFailure())
        << "case " << number << ": " << one_line(input.protocol()).substr(0, kMostShown);
  }
}

}  // namespace lc
