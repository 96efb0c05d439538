#pragma once

#include <cstddef>
#include <future>

// What POSIX has no call for. The rest of the source has no branch for any system. Elsewhere than
// on Linux these do less, and no result depends on them.

namespace lc {

/// The cores that this process may use, which under a batch scheduler are not all there are.
unsigned available_cores();

/// For `std::async`: a thread if one is wanted and there is a core for it. A browser has no
/// threads.
std::launch launch_policy(bool wants_thread);

/// Asks the kernel for huge pages. On a large protocol, page faults otherwise take a quarter of
/// the time. Small blocks are left alone.
void prefer_huge_pages(void* block, std::size_t bytes);

/// From now on, the children of a child that has died become ours, and can be waited for. In a
/// container there may be no other process that would do so.
void adopt_orphans();

/// For a child that has just been forked: it is killed if its parent is.
void die_with_parent();

}  // namespace lc
