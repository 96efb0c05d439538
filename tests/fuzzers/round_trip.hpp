#pragma once

#include <cstdlib>
#include <sstream>

#include "core/lgt/lgt_reader.hpp"
#include "core/lgt/lgt_writer.hpp"
#include "core/semantics/equivalence.hpp"
#include "formats/loading/load.hpp"
#include "scribble/reading/scribble_reader.hpp"
#include "scribble/writing/scribble_writer.hpp"

namespace lc {

/// Whatever a reader accepts must come back from every text format with the same language.
inline void require_round_trips(const Analysed& input) {
  constexpr std::size_t kLargest = 5000;
  if (input.protocol().node_count() > kLargest) return;
  const auto require_same = [&](const Analysed& again) {
    if (Comparer().compare(input, again, Semantics::Strict).verdict !=
        Comparison::Answer::Equivalent)
      std::abort();
  };
  require_same(read_lgt(to_lgt(input.protocol())).value());
  for (const Dialect dialect : {Dialect::ScribbleJava, Dialect::Nuscr}) {
    std::ostringstream text;
    write_scribble(input, {dialect, "m"}, text);
    require_same(
        load_protocol({"written", text.str()}, "-", {InputFormat::Scribble}).value().protocol);
  }
}

}  // namespace lc
