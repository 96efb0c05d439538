#pragma once

#include "formats/source.hpp"
#include "syntax/analysed.hpp"

namespace lc {

/// Reads a well-formed protocol, or reports every error that it can find.
Result<Analysed> read_lgt(const Source& source);
Result<Analysed> read_lgt(std::string bytes, std::string name = "<text>");

/// Reads the syntax only, for protocols whose well-formedness is under test.
Result<Protocol> parse_lgt(const Source& source);

}  // namespace lc
