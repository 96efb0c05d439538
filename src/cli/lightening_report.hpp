#pragma once

#include <optional>
#include <string>
#include <vector>

#include "harness/stored/json.hpp"
#include "roles/erasing/erasure.hpp"
#include "roles/lightening/kept_site.hpp"
#include "roles/suggestions/suggestions.hpp"

namespace lc::cli {

/// What a lightening did, besides its output.
struct Account {
  std::vector<KeptSite> kept{};
  std::size_t untried_cuts = 0;
  std::size_t signals_in_loops = 0;
  /// Nothing if none were looked for.
  std::optional<Suggestions> suggestions{};
  std::size_t declarations_added = 0;
};

/// The sites of `input` that are not among `kept`.
std::vector<NodeId> removed_sites(const Analysed& input, const std::vector<KeptSite>& kept);

/// What was erased and what was kept, and why, in a few lines however much that is.
std::string account_in_words(const Analysed& input, const Account& account);

/// Adds the whole account, as JSON.
void add_account(const Analysed& input, const Account& account, Json& result);

/// A warning about erased sites whose receivers have acted, with the way to keep them.
std::string abandonment_in_words(const Analysed& input, std::span<const NodeId> sites,
                                 bool is_named_by_user);

/// The fields that say why `--erase` was refused.
void add_obstacle(const Analysed& input, const Erasure& erasure, Json& result);

/// `--erase a --erase b`, for a shell.
std::string as_options(const std::vector<MessagePattern>& list);
Json as_json(const std::vector<MessagePattern>& list);

}  // namespace lc::cli
