// A compiled program for `--contract steps`, so that a benchmark can time the harness, not Python.
#include <iostream>
#include <nlohmann/json.hpp>

#include "core/lightening/definitions.hpp"
#include "harness/external/protocol_json.hpp"

namespace lc {
namespace {

std::string answer_to(nlohmann::json asked) {
  asked["declarations"] = nlohmann::json::array();
  Protocol input = pair_from_json(asked).value();
  // Fresh names avoid all that the vocabulary has.
  const auto names = std::make_shared<Vocabulary>(input.names());
  for (const nlohmann::json& name : asked["taken"]) names->labels.intern(name.get<std::string>());
  input.set_names(names);

  Protocol output;
  if (asked["op"] == "down") {
    const std::string role = asked["role"];
    Definitions().remove_role(input, names->roles.intern(role), output);
  } else {
    NodeId site = NodeId::First;
    for (const std::size_t branch : asked["path"]) {
      site = first_branch(site);
      for (std::size_t k = 0; k < branch; ++k) site = input.end_of(site);
    }
    Definitions().step(input, site, output);
  }

  std::string line = R"({"type":)";
  append_json_type(output, NodeId::First, line);
  line += R"(,"declarations":[)";
  for (const DeclId decl : IdRange(DeclId{1}, output.declarations().limit())) {
    append_json_string(output.name_of(decl),
                       line += decl == DeclId{1} ? R"({"name":)" : R"(,{"name":)");
    append_json_type(output, output.root(decl), line += R"(,"body":)");
    line += '}';
  }
  return line + "]}\n";
}

}  // namespace
}  // namespace lc

// NOLINTNEXTLINE(bugprone-exception-escape): the harness reports a crash.
int main() {
  std::ios::sync_with_stdio(false);
  for (std::string line; std::getline(std::cin, line);)
    std::cout << lc::answer_to(lc::parse_json(line).value()) << std::flush;
}
