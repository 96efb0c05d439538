#pragma once

#include "diff/compare/protocol_change.hpp"
#include "scribble/reading/library.hpp"

namespace lc {

/// What the report calls them.
inline constexpr std::string_view kDeclarationsName = "local protocols and types";

/// What an edit did to the local protocols of a module, and to the types that it keeps. Nothing
/// says whom those concern, so a difference is a break of everyone.
ProtocolChange compare_declarations(const OldAndNew<scribble::ModuleRef>& modules);

}  // namespace lc
