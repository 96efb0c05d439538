#pragma once

#include <span>
#include <string_view>

#include "harness/subjects/algorithms.hpp"

namespace lc {

/// A mistake that an implementer might make.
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
  SitesCalledFromRec,
  NoDownArrow,
  DownArrowForSender,
  NeedlessCuts,
  InlineDeclaration,
  EraseLastWord,
  SplitAtLoss
};

struct Mutant {
  Fault fault;
  std::string_view name;
  std::string_view description;
  /// The algorithm that it is a faulty copy of.
  Algorithm algorithm = Algorithm::Paper;
};

std::span<const Mutant> all_mutants();
const Mutant* find_mutant(std::string_view name);

/// A lightening with exactly that fault.
std::unique_ptr<Subject> make_subject(const Mutant& mutant);

}  // namespace lc
