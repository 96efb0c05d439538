#pragma once

#include "syntax/analysed.hpp"

namespace lc {

/// `protocol` with the ids that its names have in `reference`, and further ids for other names.
/// That is `protocol` itself if the two share a vocabulary, and otherwise a copy in `storage`.
const Analysed& with_ids_of(const Analysed& reference, const Analysed& protocol, Analysed& storage);

}  // namespace lc
