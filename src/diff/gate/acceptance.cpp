#include "diff/gate/acceptance.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/support/wording.hpp"
#include "scribble/reading/modules.hpp"
#include "scribble/reading/tokens.hpp"

namespace lc {
namespace {

constexpr std::string_view kAccept = "accept";
constexpr std::size_t kDigestLength = 16;

/// 64-bit FNV-1a, over items that each end in a NUL.
class Fnv {
 public:
  /// Carriage returns are left out, since git may add them inside a token that spans lines.
  void add(std::string_view item) {
    for (const char byte : item) {
      if (byte != '\r') add_byte(byte);
    }
    add_byte('\0');
  }
  void add(std::uint64_t digest) { add(fmt::format("{:016x}", digest)); }
  std::uint64_t value() const { return state_; }

 private:
  void add_byte(char byte) {
    state_ = (state_ ^ static_cast<unsigned char>(byte)) * 0x100000001B3ULL;
  }

  std::uint64_t state_ = 0xCBF29CE484222325ULL;
};

std::uint64_t digest_of_text(const Source& source, const std::filesystem::path& path,
                             const FileTree& files) {
  Fnv digest;
  scribble::for_each_token(source, [&](std::string_view token) { digest.add(token); });
  if (!source.text.empty()) return digest.value();
  // What cannot be decoded has no tokens, and nor has a submodule that stands for its commit.
  const FileTree::Type type = files.find(path).type;
  if (type == FileTree::Type::File || (type == FileTree::Type::Folder && files.bytes(path)))
    digest.add(files.bytes(path).value_or(""));
  return digest.value();
}

std::uint64_t digest_of_pragmas(const Source& source) {
  const std::string pragmas = scribble::pragmas_of(source);
  Fnv digest;
  digest.add(pragmas);
  return pragmas.empty() ? 0 : digest.value();
}

/// With `%` and two digits for each byte that would end a word or a line, or not survive pasting.
std::string as_one_word(std::string_view text) {
  std::string word;
  for (const char byte : text) {
    const bool is_plain = byte > ' ' && byte < '\x7F' && byte != '#' && byte != '%';
    word +=
        is_plain ? std::string(1, byte) : fmt::format("%{:02X}", static_cast<unsigned char>(byte));
  }
  return word;
}

}  // namespace

Digest Digests::of(const FileVersion& file, const FileTree& files) {
  Fnv text;
  if (!file.module) {
    const Source nothing;
    text.add(digest_of_text(file.lgt ? *file.lgt : nothing, file.path, files));
    return {.text = text.value()};
  }
  Fnv pragmas;
  bool has_pragma = false;
  std::map<scribble::ModuleId, Digest>& known = known_[file.module->program];
  for (const scribble::ModuleId id : with_imports(*file.module->program, file.module->id)) {
    const scribble::Module& module = file.module->program->modules[id];
    const auto [entry, is_new] = known.try_emplace(id);
    if (is_new)
      entry->second = {digest_of_text(module.source, module.path, files),
                       digest_of_pragmas(module.source)};
    text.add(entry->second.text);
    pragmas.add(entry->second.pragmas);
    has_pragma = has_pragma || entry->second.pragmas != 0;
  }
  return {text.value(), has_pragma ? pragmas.value() : 0};
}

std::string accept_line(const std::string& file, const std::string& protocol,
                        OldAndNew<Digest> digests) {
  Fnv digest;
  for (const Version version : kVersions) digest.add(digests[version].text);
  // Releases up to 0.5.0 never counted pragmas, and their lines must still match.
  if (digests.before.text != 0 && digests.after.text != 0 &&
      digests.before.pragmas != digests.after.pragmas) {
    for (const Version version : kVersions) digest.add(digests[version].pragmas);
  }
  return fmt::format("{} {} {} {:016x}", kAccept, as_one_word(file),
                     protocol.empty() ? "*" : as_one_word(protocol), digest.value());
}

Result<Acceptances> Acceptances::read(const Source& source) {
  Acceptances acceptances;
  std::vector<Diagnostic> errors;
  const LineIndex lines(source.text);
  const std::string_view text = source.text;
  for (std::size_t first = 0, last = 0; first < text.size(); first = last + 1) {
    last = std::min(text.find_first_of("\r\n", first), text.size());
    const std::string_view line = text.substr(first, last - first);
    std::vector<std::string_view> words;
    for (std::string_view rest = line.substr(0, line.find('#')); !rest.empty();) {
      const std::size_t length = std::min(rest.find_first_of(" \t"), rest.size());
      if (length > 0) words.push_back(rest.substr(0, length));
      rest.remove_prefix(std::max<std::size_t>(length, 1));
    }
    if (words.empty()) continue;
    if (words.size() == 4 && words.front() == kAccept && words.back().size() == kDigestLength) {
      acceptances.unused_[joined(words, " ")].push_back(lines.place(source, first));
    } else {
      errors.push_back({first, "expected 'accept FILE PROTOCOL DIGEST', as diff prints it"});
    }
  }
  if (!errors.empty()) return source_errors(source, std::move(errors));
  return acceptances;
}

bool Acceptances::take(const std::string& line) {
  const auto found = unused_.find(line);
  if (found != unused_.end()) found->second.clear();
  return found != unused_.end();
}

std::vector<Place> Acceptances::unused() const {
  std::vector<Place> places;
  for (const auto& [line, each] : unused_) places.insert(places.end(), each.begin(), each.end());
  std::ranges::sort(places);
  return places;
}

}  // namespace lc
