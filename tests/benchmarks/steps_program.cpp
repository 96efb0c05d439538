// A compiled program for `--contract steps`, so that a benchmark can time the harness, not Python.
#include <iostream>

#include "core/lightening/definitions.hpp"
#include "harness/external/protocol_json.hpp"

namespace lc {
namespace {

std::vector<std::string> texts_in(const JsonText& json, std::string_view name) {
  const JsonValue list = json.member(JsonValue::Whole, name);
  std::vector<std::string> texts;
  for (JsonValue at = json.first_in(list); at != JsonValue::Missing; at = json.next_in(list, at))
    texts.emplace_back(json.text(at));
  return texts;
}

std::string answer_to(const JsonText& asked) {
  Protocol input = pair_from_json(asked).value();
  // Fresh names avoid all that the vocabulary has.
  const auto names = std::make_shared<Vocabulary>(input.names());
  for (const std::string& name : texts_in(asked, "taken")) names->labels.intern(name);
  input.set_names(names);

  Protocol output;
  if (const JsonValue role = asked.member(JsonValue::Whole, "role"); role != JsonValue::Missing) {
    Definitions().remove_role(input, names->roles.intern(asked.text(role)), output);
  } else {
    NodeId site = NodeId::First;
    for (const std::string& branch : texts_in(asked, "path")) {
      site = first_branch(site);
      for (std::size_t k = 0; k < std::stoul(branch); ++k) site = input.end_of(site);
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
  lc::JsonText asked;
  for (std::string line; std::getline(std::cin, line);) {
    // With this field, a question reads as a pair.
    if (!asked.read(line.insert(1, R"("declarations":[],)"))) return 1;
    std::cout << lc::answer_to(asked) << std::flush;
  }
}
