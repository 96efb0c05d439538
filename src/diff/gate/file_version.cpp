#include "diff/gate/file_version.hpp"
#include "scribble/reading/scribble_reader.hpp"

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

std::optional<std::string> OpenCheckout::name_in_root(const std::filesystem::path& file) const {
  const FileTree::Found found = files().find(file);
  const std::filesystem::path place = found.type == FileTree::Type::Folder
                                          ? found.real
                                          : files().find(file.parent_path()).real / file.filename();
  if (file == "-" || found.type == FileTree::Type::Other || !lies_in(place, checkout.root))
    return std::nullopt;
  return place.lexically_relative(checkout.root).string();
}

FileVersion::FileVersion(const OpenCheckout& side, const InputFile& file, std::string shown_as,
                         Auxiliaries auxiliaries)
    : name(std::move(shown_as)), path(file.path) {
  LoadOptions load = side.load;
  load.scribble.takes_auxiliaries = auxiliaries == Auxiliaries::Taken;
  protocols = file.read(side.files()).and_then([&](Source source) {
    if (format_of(source, path, load) == InputFormat::Scribble) {
      module = side.library().open(source, path == "-" ? "" : path);
      is_library = !load.scribble.protocol && has_only_auxiliaries(*module, std::nullopt);
    } else {
      lgt = source;
    }
    return ProtocolFile::open(std::move(source), path, load);
  });
}

}  // namespace lc
