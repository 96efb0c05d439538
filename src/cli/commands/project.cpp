#include <fmt/format.h>

#include <iostream>

#include "base/text/file_writing.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/destinations.hpp"
#include "cli/input.hpp"
#include "cli/output.hpp"
#include "core/syntax/spelling.hpp"
#include "formats/writing/machine_dot.hpp"
#include "harness/external/protocol_json.hpp"
#include "harness/stored/counterexample_json.hpp"
#include "roles/projection/local_type.hpp"
#include "roles/projection/projectability.hpp"

namespace lc::cli {
namespace {

Json local_json(const NamedTerms& protocol, const Projection::Finding& finding) {
  const std::optional<Protocol> local = local_type_of(*finding.behaviour, protocol, finding.role);
  if (!local) return nullptr;
  std::string text;
  append_json_protocol(*local, text);
  return Json::parse(text);
}

class ProjectCommand : public Command {
 public:
  Help help() const override {
    return {"project",
            "Print each role's local behaviour, or why it has none",
            {"lightcheck project examples/gift.lgt --role store",
             "lightcheck project examples/haggle.scr --to dot | dot -Tsvg > roles.svg",
             "lightcheck lighten examples/stranded.lgt | lightcheck project -"}};
  }

  void declare(Options& options) override {
    declare_file(options, file_);
    options.text("--role", "ROLE", role_, "Only this role");
    constexpr std::array<std::string_view, 2> kForms = {"text", "dot"};
    options.choice("--to", form_, kForms,
                   "Print local types (the default), or draw state machines for Graphviz");
    options.text("--out", "FILE", out_, "Write the drawing here; implies --to dot");
    options.number(
        "--max-states", bound_, 1, kAnyNumber,
        "Where paths meet, give up on a role after this many extra points (default 10000000)");
    declare_json(options, json_);
    input_.declare(options);
  }

  Result<Exit> run() override {
    if (out_ && form_ == Form::Text) return bad_input("--out is for --to dot");
    draws_ = out_ || form_ == Form::Dot;
    if (const Result<void> claimed = Destinations({{file_}}).claim("--out", out_); !claimed)
      return pass_on(claimed);
    const Result<LoadedGraph> loaded = input_.load_graph(file_, Sites::Ignored);
    if (!loaded) return pass_on(loaded);
    if (loaded->with_invitations)
      say("note: the invitations that the file's calls name are shown as messages");
    const Graph& input = loaded->for_projection();
    const std::optional<Role> role =
        role_ ? input.terms().names().roles.find(composed(*role_)) : std::nullopt;
    if (role_ && !role)
      return bad_input(fmt::format("--role: the protocol has no role '{}'", *role_));

    projection_ = Projection(bound_);
    const Projectability verdict =
        projection_.survey(input, role, [&](const Projection::Finding& finding) {
          report(input.terms(), finding);
          if (finding.failure && ++failure_count_ == Projection::kMostFailures) {
            say(fmt::format("note: the report stops after {} failures; --role asks for one role",
                            failure_count_));
          }
        });
    if (const Result<void> written = out_ ? write_file(*out_, picture_.text()) : Result<void>();
        !written)
      return pass_on(written);
    if (json_) {
      Json result = json_result("project");
      result["projectable"] = depending_on(verdict, Json(true), Json(false), Json());
      result["failures"] = std::move(failures_);
      result["projections"] = std::move(projections_);
      if (draws_) result["dot"] = picture_.text();
      print_json(result);
    } else {
      if (draws_ && !out_) std::cout << picture_.text();
      words() << depending_on(verdict, "projectable", "not projectable", "inconclusive")
              << (role_ ? " for " + spell_name(*role_) : "") << '\n';
    }
    return depending_on(verdict, Exit::Done, Exit::Refuted, Exit::Inconclusive);
  }

 private:
  enum class Form : std::uint8_t { Text, Dot };

  void draw_fault(const NamedTerms& protocol, const Projection::Finding& finding,
                  const Stranding& failure) {
    RoleMachine machine;
    if (!projection_.build_failed(finding.role, machine)) machine = {};
    picture_.add(machine, protocol,
                 fmt::format("{} in {} is stranded", spell_name(failure.role),
                             spell_name(failure.declaration)),
                 fmt::format("it cannot tell whether to {}\nor to {}", failure.cases[0].duty,
                             failure.cases[1].duty));
  }

  std::ostream& words() const { return draws_ ? std::cerr : std::cout; }

  void report(const NamedTerms& protocol, const Projection::Finding& finding) {
    const std::string declaration = protocol.name_of(finding.declaration);
    const std::string& role = protocol.names().roles[finding.role];
    const std::string type = finding.behaviour != nullptr && (json_ || !draws_)
                                 ? spell_local_type(*finding.behaviour, protocol)
                                 : "";
    if (draws_ && finding.behaviour != nullptr)
      picture_.add(*finding.behaviour, protocol,
                   fmt::format("{} in {}", spell_name(role), spell_name(declaration)));
    if (draws_ && finding.failure) draw_fault(protocol, finding, *finding.failure);
    if (json_) {
      if (finding.failure) failures_.push_back(to_json(*finding.failure));
      if (!type.empty())
        projections_.push_back({{"declaration", declaration},
                                {"role", role},
                                {"type", type},
                                {"local", local_json(protocol, finding)}});
    } else if (finding.failure) {
      words() << describe(*finding.failure);
    } else if (!draws_ || finding.behaviour == nullptr) {
      words() << fmt::format("in {}, role {}: {}\n", spell_name(declaration), spell_name(role),
                             type.empty() ? "inconclusive, since --max-states was hit" : type);
    }
  }

  std::filesystem::path file_;
  InputOptions input_;
  std::optional<std::string> role_;
  std::uint64_t bound_ = kDefaultProjectionBound;
  bool json_ = false;
  std::optional<Form> form_;
  std::optional<std::filesystem::path> out_;
  bool draws_ = false;
  Projection projection_;
  MachinePicture picture_;
  std::size_t failure_count_ = 0;
  Json failures_ = Json::array();
  Json projections_ = Json::array();
};

}  // namespace

std::unique_ptr<Command> make_project_command() { return std::make_unique<ProjectCommand>(); }

}  // namespace lc::cli
