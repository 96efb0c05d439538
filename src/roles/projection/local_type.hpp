#pragma once

#include <optional>
#include <string>

#include "roles/projection/role_machine.hpp"

// A local type is a protocol in which one role sends or receives every message, and in which `call`
// is a plain jump.
namespace lc {

/// A declaration for each state. Nothing if the role opens a session or chooses among receivers,
/// which no such type can say. The role must be projectable.
std::optional<Protocol> local_type_of(const RoleMachine& machine, const NamedTerms& protocol,
                                      Role role);

/// With `!` and `?`, as a machine is spelled. It may be ill-formed, and hold others' messages.
std::string spell_local_type(const Protocol& local, Role role);

}  // namespace lc
