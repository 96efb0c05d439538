#include <lightcheck/load.hpp>

#include "api/conversion.hpp"
#include "formats/loading/load.hpp"
#include "harness/runs/callers.hpp"
#include "roles/projection/connections.hpp"

namespace lightcheck {

std::variant<Protocol, ParseError> load(const std::filesystem::path& file,
                                        const LoadOptions& options) {
  lc::LoadOptions ours{.scribble = {.import_paths = options.import_paths}};
  if (!options.protocol.empty()) ours.scribble.protocol = options.protocol;
  lc::Result<lc::Loaded> loaded = lc::load_protocol(file, ours);
  if (const lc::Result<void> plain = loaded.and_then(lc::check_callers_do_not_matter); !plain)
    return ParseError{plain.error().message};
  if (lc::rests_on_connections(loaded->protocol)) {
    return ParseError{file.string() +
                      ": is projectable only thanks to its connects, which a global type lacks"};
  }
  return lc::to_public(lc::without_connections(std::move(loaded->protocol)));
}

}  // namespace lightcheck
