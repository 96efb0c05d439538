#include "base/text/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>

#include "base/support/system.hpp"
#include "base/text/encoding.hpp"

namespace lc {
namespace {

std::string last_system_error() { return std::generic_category().message(errno); }

Result<std::string> read_descriptor(int descriptor, const std::string& name) {
  const auto too_large = [&] {
    return bad_input(fmt::format("{}: larger than the limit of {} bytes", name, kMaxFileBytes));
  };
  struct stat status {};
  if (fstat(descriptor, &status) != 0) return bad_input(name + ": " + last_system_error());
  if (S_ISDIR(status.st_mode)) return bad_input(name + ": is a folder, not a file");
  if (static_cast<std::size_t>(status.st_size) > kMaxFileBytes) return too_large();

  std::string bytes;
  bytes.reserve(static_cast<std::size_t>(status.st_size));
  prefer_huge_pages(bytes.data(), bytes.capacity());
  constexpr std::size_t kChunk = std::size_t{1} << 16U;
  std::string chunk(kChunk, '\0');
  for (;;) {
    const ssize_t count = read(descriptor, chunk.data(), chunk.size());
    if (count == 0) return bytes;
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) return tool_failure(name + ": cannot read: " + last_system_error());
    bytes.append(chunk.data(), static_cast<std::size_t>(count));
    if (bytes.size() > kMaxFileBytes) return too_large();
  }
}

}  // namespace

std::string display_name(const std::filesystem::path& path) {
  return path == "-" ? "<stdin>" : path.string();
}

Result<std::string> read_bytes(const std::filesystem::path& path) {
  if (path == "-") return read_descriptor(STDIN_FILENO, display_name(path));
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  const std::string name = on_one_line(path.string());
  if (descriptor < 0) return bad_input(name + ": cannot open: " + last_system_error());
  Result<std::string> bytes = read_descriptor(descriptor, name);
  close(descriptor);
  return bytes;
}

}  // namespace lc
