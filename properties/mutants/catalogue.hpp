#pragma once

#include <span>
#include <string_view>

#include "properties/subject.hpp"

namespace lc {

/// A mistake that an implementer of the paper might make.
enum class Fault : std::uint8_t {
  ErasePayload,
  ChoiceAsSignal,
  DropContinuation,
  EndForCall,
  EndForRec,
  EraseInsideRec,
  CutInsideRec,
  LoseDeclaration,
  ReuseDeclaration,
  NameClash,
  NameByCount,
  OverwriteUnreachable,
  CutDropsBranch,
  CutSkipsHead,
  CutSwapsRoles,
  CutForgetsSort,
  CutBreaksLoop,
  HoleDropsContinuation,
  HoleKeepsSite,
  InvolvedKeepsSite,
  InvolvedDropsSiblings,
  UninvolvedDropsSiblings,
  StopAfterOneStep,
  EntryOnly,
  SitesInsideRec,
  SitesInLoopingDeclarations,
  SitesCalledFromRec
};

struct Mutant {
  Fault fault;
  std::string_view name;
  std::string_view description;
};

std::span<const Mutant> all_mutants();
const Mutant* find_mutant(std::string_view name);

/// A lightening with exactly that fault. It shares no code with the real one but Rewrite.
std::unique_ptr<Subject> make_subject(const Mutant& mutant);

}  // namespace lc
