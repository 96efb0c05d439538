#include "regression/file_version.hpp"

namespace lc {

OpenCheckout::OpenCheckout(Checkout where, LoadOptions how)
    : checkout(std::move(where)), load(std::move(how)) {
  std::vector<std::filesystem::path>& roots = load.scribble.import_paths;
  for (std::filesystem::path& root : roots) {
    if (!files().is_folder(root) && files().is_folder(checkout.top / root))
      root = checkout.top / root;
  }
  load.scribble.library = std::make_shared<scribble::Library>(
      roots, checkout.files,
      files().is_folder(checkout.top) ? std::optional(checkout.top) : std::nullopt);
  load.keeps_places = true;
}

FileVersion::FileVersion(const OpenCheckout& side, const InputFile& file, std::string shown_as)
    : name(std::move(shown_as)), path(file.path) {
  protocols = file.read(side.files()).and_then([&](Source source) {
    if (format_of(source, path, side.load) == InputFormat::Scribble) {
      module = side.library().open(source, path == "-" ? "" : path);
    } else {
      lgt = source;
    }
    return ProtocolFile::open(std::move(source), path, side.load);
  });
}

}  // namespace lc
