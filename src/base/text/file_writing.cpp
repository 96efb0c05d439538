#include "base/text/file_writing.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <fstream>
#include <iostream>
#include <random>
#include <string_view>

#include "base/support/interrupt.hpp"
#include "base/support/numbers.hpp"

namespace lc {
namespace {

namespace fs = std::filesystem;
using Writer = std::function<void(std::ostream&)>;

/// What a path leads to, once its links are followed.
struct Destination {
  fs::path path;
  /// Set if it is one of our own open files, which must be written where it stands.
  std::optional<int> descriptor{};
  bool is_stream = false;
};

Destination destination_of(fs::path path) {
  constexpr int kMostLinks = 40;
  if (path == "-") return {path, STDOUT_FILENO, true};
  std::error_code ignored;
  const fs::path own_files = fs::canonical("/dev/fd", ignored);
  for (int links = 0; links < kMostLinks && fs::exists(fs::symlink_status(path, ignored));
       ++links) {
    const fs::path folder = fs::canonical(fs::absolute(path, ignored).parent_path(), ignored);
    const std::optional<std::uint64_t> number = whole_number(path.filename().string());
    if (number && folder == own_files) return {path, static_cast<int>(*number), true};
    if (!fs::is_symlink(path, ignored)) break;
    path = folder / fs::read_symlink(path, ignored);
  }
  const fs::file_status status = fs::symlink_status(path, ignored);
  return {path, std::nullopt, fs::exists(status) && !fs::is_regular_file(status)};
}

tl::unexpected<Error> cannot_write(const fs::path& path) {
  return tool_failure(path.string() + ": cannot write: " + std::generic_category().message(errno));
}

bool write_in_place(const fs::path& path, const Writer& write, std::ios::openmode mode = {}) {
  std::ofstream out(path, std::ios::binary | mode);
  if (out) write(out);
  out.close();
  return !out.fail();
}

bool write_stream(const Destination& destination, const Writer& write) {
  if (destination.descriptor != STDOUT_FILENO && destination.descriptor != STDERR_FILENO) {
    return write_in_place(destination.path, write, std::ios::app);
  }
  std::ostream& out = destination.descriptor == STDOUT_FILENO ? std::cout : std::cerr;
  write(out);
  return !out.flush().fail();
}

bool sync_to_disk(const fs::path& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return false;
  const bool synced = fsync(descriptor) == 0;
  close(descriptor);
  return synced;
}

constexpr mode_t kReadAndWrite = 0666;
constexpr mode_t kAllPermissions = 07777;

constexpr std::string_view kPartialStart = ".lightcheck-";
constexpr std::string_view kPartialEnd = ".partial";

/// A name in the folder that is free again on every way out, an exception included. Its lock tells
/// it from that of a run which was killed.
class PartialFile {
 public:
  // Random, not the process id: machines of a cluster may share the folder.
  explicit PartialFile(const fs::path& folder)
      : path(folder /
             fmt::format("{}{:08x}{}", kPartialStart, std::random_device()(), kPartialEnd)),
        lock_(open(path.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, kReadAndWrite)) {
    flock(lock_, LOCK_EX | LOCK_NB);
  }
  PartialFile(const PartialFile&) = delete;
  PartialFile& operator=(const PartialFile&) = delete;
  ~PartialFile() {
    unlink(path.c_str());
    close(lock_);
  }

  const fs::path path;

 private:
  int lock_;
};

void copy_ownership(const fs::path& from, const fs::path& to) {
  struct stat status {};
  if (stat(from.c_str(), &status) != 0) return;
  // Only root may give a file away, and for anyone else it is no error.
  [[maybe_unused]] const int given = chown(to.c_str(), status.st_uid, status.st_gid);
  chmod(to.c_str(), status.st_mode & kAllPermissions);
}

bool is_read_only(const fs::path& file) {
  struct stat status {};
  // Root may write anything, so the mode has a say of its own.
  return stat(file.c_str(), &status) == 0 &&
         ((status.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)) == 0 || access(file.c_str(), W_OK) != 0);
}

Result<void> check_files_can_be_made(const fs::path& folder, const fs::path& named) {
  const PartialFile probe(folder);
  if (!write_in_place(probe.path, [](std::ostream&) {})) return cannot_write(named);
  return {};
}

}  // namespace

Result<void> write_file(const fs::path& path, const Writer& write,
                        const std::optional<Unfinished>& unfinished) {
  const Destination destination = destination_of(path);
  if (destination.is_stream) {
    if (!write_stream(destination, write)) return cannot_write(path);
    return {};
  }
  const std::string incomplete = unfinished ? unfinished->kept_as.string() : "";
  const PartialFile partial(destination.path.parent_path());
  const Abandonable abandonable(partial.path.c_str(), unfinished ? incomplete.c_str() : nullptr);
  if (!write_in_place(partial.path, write) || !sync_to_disk(partial.path)) {
    const tl::unexpected<Error> error = cannot_write(path);
    std::error_code ignored;
    if (unfinished && !fs::is_empty(partial.path, ignored))
      fs::rename(partial.path, incomplete, ignored);
    return error;
  }
  copy_ownership(destination.path, partial.path);
  const bool is_whole = !unfinished || unfinished->is_complete();
  if (rename(partial.path.c_str(), is_whole ? destination.path.c_str() : incomplete.c_str()) != 0)
    return cannot_write(path);
  return {};
}

Result<void> write_file(const fs::path& path, std::string_view text) {
  return write_file(path, [&](std::ostream& out) { out << text; });
}

fs::path unused_name(const fs::path& path) {
  std::error_code ignored;
  fs::path name = path;
  for (std::size_t number = 2; fs::exists(name, ignored); ++number)
    name = fmt::format("{}.{}", path.string(), number);
  return name;
}

std::optional<fs::path> file_to_replace(const fs::path& path) {
  const Destination destination = destination_of(path);
  if (destination.is_stream) return std::nullopt;
  std::error_code ignored;
  return fs::weakly_canonical(fs::absolute(destination.path, ignored), ignored);
}

Result<void> check_writable(const fs::path& path) {
  const Destination destination = destination_of(path);
  if (destination.descriptor) return {};
  if (!destination.is_stream && is_read_only(destination.path))
    return bad_input(path.string() + ": is read-only, so it is not replaced");
  if (!destination.is_stream) return check_files_can_be_made(destination.path.parent_path(), path);
  std::error_code ignored;
  if (fs::is_directory(destination.path, ignored))
    return tool_failure(path.string() + ": cannot write: it is a folder");
  if (access(destination.path.c_str(), W_OK) != 0) return cannot_write(path);
  return {};
}

std::vector<fs::path> partial_files_of_killed_runs(const fs::path& folder) {
  std::vector<fs::path> found;
  std::error_code error;
  for (fs::directory_iterator next(folder, error); next != fs::directory_iterator();
       next.increment(error)) {
    const std::string name = next->path().filename().string();
    if (!name.starts_with(kPartialStart) || !name.ends_with(kPartialEnd)) continue;
    const int descriptor = open(next->path().c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (flock(descriptor, LOCK_SH | LOCK_NB) == 0) found.push_back(next->path());
    close(descriptor);
  }
  return found;
}

Result<fs::path> save_copy(const fs::path& path, std::string_view text) {
  const PartialFile partial(path.parent_path());
  const Abandonable abandonable(partial.path.c_str(), nullptr);
  if (!write_in_place(partial.path, [&](std::ostream& out) { out << text; }) ||
      !sync_to_disk(partial.path))
    return cannot_write(path);
  copy_ownership(path, partial.path);
  for (std::size_t number = 1;; ++number) {
    fs::path copy = path.string() + (number == 1 ? ".orig" : fmt::format(".orig.{}", number));
    // Taking the name first leaves no moment in which another run's copy could be replaced.
    const int claimed =
        open(copy.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, S_IRUSR | S_IWUSR);
    if (claimed < 0 && errno == EEXIST) continue;
    if (claimed < 0 || close(claimed) != 0 || rename(partial.path.c_str(), copy.c_str()) != 0)
      return cannot_write(copy);
    return copy;
  }
}

Result<void> make_folder(const fs::path& path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (error) return tool_failure(path.string() + ": cannot make the folder: " + error.message());
  return check_files_can_be_made(path, path);
}

}  // namespace lc
