#pragma once

#include "formats/loading/loaded.hpp"

namespace lc {

/// An error if what the file says of its callers could change whether the protocol counts as
/// projectable. Lightening and its properties see only plain calls.
Result<void> check_callers_do_not_matter(const Loaded& loaded);

}  // namespace lc
