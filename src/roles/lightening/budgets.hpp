// Every limit of `safe`, `faithful` and `--erase`. Each keeps a search near linear. One that runs
// out can cost an erasure or leave a needless declaration, and the result then says so; none can
// make a result wrong.

#pragma once

#include <cstdint>

namespace lc::budget {

/// Nodes that a search may project however small its input is, so that small ones never run out.
inline constexpr std::uint64_t kBaseNodes = 1'000'000;

/// Visits, besides the free ones, for projecting one role in a trial. Giving up only means that the
/// trial is not chosen.
inline constexpr std::uint64_t kTrialVisits = 10'000;

/// A repair projects its subterm a few times over, and at most this often.
inline constexpr std::uint64_t kRepairRounds = 32;

/// A repair looks this deep into a session of more than kSmallSession nodes, and kHorizonGrowth
/// times as deep whenever it finds nothing wrong. In a chain of cuts, each session then costs about
/// its own size, and not that of all below it.
inline constexpr std::size_t kFirstHorizon = 8;
inline constexpr std::size_t kHorizonGrowth = 4;

/// Up to this many nodes, a session is projected whole for each cut that might be needless. Doing
/// so in ever larger ones would be quadratic, so `faithful` shares one allowance among those.
inline constexpr std::size_t kSmallSession = 200;

/// After erasing all its dismissals at once, `faithful` tries fewer. Each window adds this many
/// trials divided by its roles to a common reserve, since a trial takes longer for each role;
inline constexpr std::size_t kRoleTrials = 128;
inline constexpr std::size_t kFewestTrials = 2;
inline constexpr std::size_t kMostOwnTrials = 8;
/// and it may take this much from the reserve, so that one window cannot starve the rest.
inline constexpr std::uint64_t kMostTrials = 64;
inline constexpr std::uint64_t kBaseWindowNodes = 10'000;

/// A stranded role is taken out of its session altogether only if it is stranded within so many
/// messages of the start. Further down, the sessions that this takes seldom pay.
inline constexpr std::size_t kLongestClimb = 16;

/// `--erase` judges order on the whole output. It tries other cuts until it has gone through this
/// many nodes, and at least kFewestAttempts times. Suggestions share one such allowance, with no
/// such least number, so a larger protocol gets none.
inline constexpr std::uint64_t kAttemptNodes = 500'000;
inline constexpr std::uint64_t kFewestAttempts = 3;

/// `safe` grows a region again for this many steps, plus so many for each of its first growth.
inline constexpr std::uint64_t kBaseSteps = 2000;
inline constexpr std::uint64_t kStepsPerStep = 16;

/// The sites at the start of a branch that `safe` considers as a session's first message. Each
/// costs a walk up the region.
inline constexpr std::uint32_t kOpeningCandidates = 16;

/// Another opener concerns every caller, so `safe` projects the whole output to try one.
inline constexpr std::size_t kNodesForOpeners = 200'000;

/// To call a site needed, `safe` looks through so many other branches of at most this size. Past
/// them it only says that it found no way.
inline constexpr std::size_t kBranchesSearched = 8;
inline constexpr std::uint32_t kLargestBranchSearched = 64;

}  // namespace lc::budget
