#include "harness/mutants/catalogue.hpp"

#include <memory>

#include "harness/mutants/faulty_subjects.hpp"

namespace lc {

std::span<const Mutant> all_mutants() {
  using enum Fault;
  static constexpr auto kMutants = std::to_array<Mutant>({
      {ErasePayload, "erase-payload", "Definition 2 erases a single message that has a payload"},
      {ChoiceAsSignal, "choice-as-signal",
       "Definition 2 takes a choice without payloads for a signal"},
      {DropContinuation, "drop-continuation", "Definition 2 erases a signal and all that follows"},
      {EndForCall, "end-for-call", "Definition 2 turns a call into end"},
      {EndForRec, "end-for-rec", "Definition 2 turns a rec into end"},
      {EraseInsideRec, "erase-inside-rec", "Definition 2 erases signals inside rec"},
      {CutInsideRec, "cut-inside-rec", "Definition 2 cuts inside rec, away from the binder"},
      {LoseDeclaration, "lose-declaration", "the last fresh declaration is lost"},
      {ReuseDeclaration, "reuse-declaration", "all cuts of a step call its first declaration"},
      {NameClash, "name-clash", "fresh names start from l1 at every step"},
      {NameByCount, "name-by-count", "a fresh name is l and the number of declarations"},
      {OverwriteUnreachable, "overwrite-unreachable",
       "a fresh declaration replaces an unreachable one"},
      {CutDropsBranch, "cut-drops-branch", "a fresh declaration loses its last branch"},
      {CutSkipsHead, "cut-skips-head", "a fresh declaration starts after its first message"},
      {CutSwapsRoles, "cut-swaps-roles", "a fresh declaration swaps sender and receiver"},
      {CutForgetsSort, "cut-forgets-sort", "a fresh declaration loses its first payload"},
      {CutBreaksLoop, "cut-breaks-loop", "variables in a fresh declaration become end"},
      {HoleDropsContinuation, "hole-drops-continuation", "Definition 3 replaces the site with end"},
      {HoleKeepsSite, "hole-keeps-site", "Definition 3 leaves a site with an empty context"},
      {InvolvedKeepsSite, "involved-keeps-site",
       "Definition 3 changes nothing if the head has the receiver"},
      {InvolvedDropsSiblings, "involved-drops-siblings",
       "a head with the receiver loses its other branches"},
      {UninvolvedDropsSiblings, "uninvolved-drops-siblings",
       "a head without the receiver loses its later branches"},
      {StopAfterOneStep, "stop-after-one-step", "full lightening stops after one step"},
      {EntryOnly, "entry-only", "full lightening never leaves the entry"},
      {SitesInsideRec, "sites-inside-rec", "signals inside rec count as sites"},
      {SitesInLoopingDeclarations, "sites-in-looping-declarations",
       "signals in looping declarations count as sites"},
      {SitesCalledFromRec, "sites-called-from-rec",
       "a declaration called inside rec does not count as looping"},
      {NoDownArrow, "no-down-arrow", "Definition 3 leaves the other branches as they are"},
      {DownArrowForSender, "down-arrow-for-sender",
       "Definition 3 removes the site's sender from the other branches"},
      {NeedlessCuts, "needless-cuts", "Definition 2 also cuts where the role is the sender"},
      {InlineDeclaration, "inline-declaration",
       "faithful saves invitations by inlining a declaration", Algorithm::Faithful},
      {EraseLastWord, "erase-last-word", "faithful also erases a final signal that is no dismissal",
       Algorithm::Faithful},
      {SplitAtLoss, "split-at-a-loss", "faithful also cuts where that saves nothing",
       Algorithm::Faithful},
  });
  return kMutants;
}

std::unique_ptr<Subject> make_subject(const Mutant& mutant) {
  return mutant.algorithm == Algorithm::Paper ? make_faulty_paper(mutant.fault)
                                              : make_faulty_faithful(mutant.fault);
}

const Mutant* find_mutant(std::string_view name) {
  const auto found = std::ranges::find(all_mutants(), name, &Mutant::name);
  return found == all_mutants().end() ? nullptr : &*found;
}

}  // namespace lc
