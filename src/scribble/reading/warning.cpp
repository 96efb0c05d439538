#include "scribble/reading/warning.hpp"

#include <fmt/format.h>

namespace lc::scribble {

namespace {

std::string sentence_of(Warning::Kind kind, const std::vector<std::string>& names) {
  using enum Warning::Kind;
  switch (kind) {
    case Dropped: return names.at(0) + " are dropped";
    case ReliableIgnored:
      return "'reliable' is ignored, and 'crash' is taken as a message that is no signal";
    case MissingComma: return "this word is taken as the payload's name; is a comma missing?";
    case AliasHidesModule: return fmt::format("the alias '{}' hides another module", names.at(0));
    case ModuleHidden:
      return fmt::format(
          "module '{}' is {}, which --import-path puts before the one near this file", names.at(0),
          names.at(1));
    case ImportCycle:
      return fmt::format("import cycle through module '{}'; each module is read once", names.at(0));
    case UndeclaredSig: return fmt::format("'{}' is not declared as a sig", names.at(0));
    case UndeclaredType: return fmt::format("the type '{}' is not declared", names.at(0));
    case Unreachable: return "this statement can never be reached, and is left out";
    case IdleRole:
      return fmt::format("role '{}' has no part in protocol '{}', and is left out", names.at(0),
                         names.at(1));
    case NotConnected:
      return fmt::format("'{}' and '{}' are not connected here, though the protocol is explicit",
                         names.at(0), names.at(1));
    case OtherCaller:
      return fmt::format(
          "'{}' makes this call, but in a global type it is made by '{}', who sends the first "
          "message of '{}'",
          names.at(0), names.at(1), names.at(2));
    case TooMany: break;
  }
  return "further warnings about this protocol are left out";
}

}  // namespace

std::string describe_cause(const Warning& warning) {
  return (warning.place.line == 0 ? "" : warning.place.in_words() + ": ") +
         sentence_of(warning.kind, warning.names);
}

std::string describe(const Warning& warning) {
  return describe_cause(warning) +
         (warning.kind == Warning::Kind::OtherCaller
              ? "; only project, diff and convert --to promela honour the caller"
              : "");
}

}  // namespace lc::scribble
