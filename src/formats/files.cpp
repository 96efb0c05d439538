#include "formats/files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <fstream>
#include <random>

#include "support/huge_pages.hpp"
#include "syntax/limits.hpp"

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

bool write_in_place(const std::filesystem::path& path,
                    const std::function<void(std::ostream&)>& write) {
  std::ofstream out(path, std::ios::binary);
  if (out) write(out);
  out.close();
  return !out.fail();
}

bool sync_to_disk(const std::filesystem::path& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return false;
  const bool synced = fsync(descriptor) == 0;
  close(descriptor);
  return synced;
}

/// Removes the file on every way out, an exception included.
struct PartialFile {
  std::filesystem::path path;
  ~PartialFile() { unlink(path.c_str()); }
};

}  // namespace

std::string display_name(const std::filesystem::path& path) {
  return path == "-" ? "<stdin>" : path.string();
}

Result<std::string> read_bytes(const std::filesystem::path& path) {
  if (path == "-") return read_descriptor(STDIN_FILENO, display_name(path));
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return bad_input(path.string() + ": cannot open: " + last_system_error());
  Result<std::string> bytes = read_descriptor(descriptor, path.string());
  close(descriptor);
  return bytes;
}

Result<void> write_file(const std::filesystem::path& path,
                        const std::function<void(std::ostream&)>& write,
                        const std::function<bool()>& is_complete) {
  namespace fs = std::filesystem;
  const auto failure = [&] {
    return tool_failure(path.string() + ": cannot write: " + last_system_error());
  };
  std::error_code ignored;
  const fs::file_status status = fs::status(path, ignored);
  if (fs::exists(status) && !fs::is_regular_file(status)) {
    // A device or a pipe must not be replaced by a file.
    if (!write_in_place(path, write)) return failure();
    return {};
  }
  fs::path target = fs::exists(status) ? fs::canonical(path, ignored) : path;
  // Random, not the process id: machines of a cluster may share the folder.
  const PartialFile partial{target.parent_path() /
                            fmt::format(".lightcheck-{:08x}.partial", std::random_device()())};
  if (!write_in_place(partial.path, write) || !sync_to_disk(partial.path)) return failure();
  if (fs::exists(status)) fs::permissions(partial.path, status.permissions(), ignored);
  if (is_complete && !is_complete()) target += ".incomplete";
  if (rename(partial.path.c_str(), target.c_str()) != 0) return failure();
  return {};
}

Result<void> write_file(const std::filesystem::path& path, std::string_view text) {
  return write_file(path, [&](std::ostream& out) { out << text; });
}

Result<void> make_folder(const std::filesystem::path& path) {
  std::error_code error;
  std::filesystem::create_directories(path, error);
  if (error) return tool_failure(path.string() + ": cannot make the folder: " + error.message());
  return {};
}

}  // namespace lc
