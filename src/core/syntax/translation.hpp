#pragma once

#include "core/syntax/analysed.hpp"

namespace lc {

/// The id in `to` of each name of `from`. Those that `to` lacks all get the id just past its own.
template <class Id>
void translate(const NameTable<Id>& from, const NameTable<Id>& to, IdMap<Id, Id>& translation) {
  translation.clear();
  for (std::size_t i = 0; i < from.size(); ++i) {
    translation.push_back(to.find(from[id_at<Id>(i)]).value_or(id_at<Id>(to.size())));
  }
}

/// Gives `protocol` the site rule of `reference`, the ids that its names have there, and further
/// ids for other names. It may be ill-formed. False, with nothing of use left, past the limit on
/// roles.
bool adopt_names(const Protocol& reference, Protocol& protocol);

/// Gives the declarations `chosen` the `names`, in order, as far as both go. Another from
/// `first_new` on that has one of those names gets a new one. The earlier declarations must have
/// none of them.
void rename_declarations(Analysed& protocol, DeclId first_new, std::span<const DeclId> chosen,
                         std::span<const std::string> names);

}  // namespace lc
