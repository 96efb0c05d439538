#include "formats/editing/edit_refusal.hpp"

#include <fmt/format.h>

namespace lc {
namespace {

std::string cause_in_words(EditRefusal::Cause cause, const std::vector<std::string>& names) {
  using enum EditRefusal::Cause;
  switch (cause) {
    case RunByAnother:
      return fmt::format("{0} runs {1}, so its meaning would change too; lighten {0} instead",
                         names.at(0), names.at(1));
    case Delegated:
      return fmt::format("{} delegates a role of {}, so its meaning would change too", names.at(0),
                         names.at(1));
    case VariableErased:
      return fmt::format("this refinement uses '{}', whose message would be erased", names.at(0));
    case VariableLeftBehind:
      return fmt::format(
          "this refinement would move to a new session, and leave its variable '{}' behind",
          names.at(0));
    case VariableBoundTwice:
      return fmt::format(
          "this statement would be written twice on one path, and nuscr lets '{}' be bound only "
          "once",
          names.at(0));
    case RoleLeftOutOfLoop:
      return fmt::format(
          "this rec gives a variable to {}, who would have no message in the loop to go by",
          names.at(0));
    case NameTaken:
      return fmt::format(
          "this statement would be copied into a module in which '{}' is something else",
          names.at(0));
    case DetailLost:
      return fmt::format(
          "this statement would have to be unrolled or inlined, which has no place for its {}",
          names.at(0));
    case Unspellable: return names.at(0);
    case ReadsBackWrong: break;
  }
  return "in the edited text, " + names.at(0);
}

}  // namespace

Error as_error(const EditRefusal& refusal) {
  return {Error::Blame::Input,
          fmt::format("{}: error: {}\nNothing was written. With --out and another file, the "
                      "lightened protocol is written alone.",
                      refusal.place.in_words(), cause_in_words(refusal.cause, refusal.names)),
          true};
}

}  // namespace lc
