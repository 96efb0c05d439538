#pragma once

#include <vector>

#include "campaign/stored/json.hpp"
#include "lightening/kept_site.hpp"
#include "syntax/analysed.hpp"

namespace lc::cli {

/// The sites of `input` that are not among `kept`.
std::vector<NodeId> removed_sites(const Analysed& input, const std::vector<KeptSite>& kept);

/// What a lightening erased and what it kept, and why, in a few lines however much that is.
std::string account_in_words(const Analysed& input, const Analysed& output,
                             const std::vector<KeptSite>& kept);

/// The same in full, as the fields `removed_sites` and `kept_sites`, and as counts.
void add_account(const Analysed& input, const Analysed& output, const std::vector<KeptSite>& kept,
                 Json& result);

}  // namespace lc::cli
