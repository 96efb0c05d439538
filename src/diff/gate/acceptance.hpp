#pragma once

#include <map>
#include <string>
#include <vector>

#include "diff/gate/file_version.hpp"

namespace lc {

/// Of one version of a file. Both are 0 if that does not exist, and `pragmas` also if it has none.
struct Digest {
  std::uint64_t text = 0;
  std::uint64_t pragmas = 0;
};

/// Digests of what files say, with all that they import, but without comments and layout. Users
/// store these, so the rule in docs/diff.md must never change. For one thread.
class Digests {
 public:
  Digest of(const FileVersion& file, const FileTree& files);

 private:
  std::map<std::weak_ptr<scribble::Program>, std::map<scribble::ModuleId, Digest>,
           std::owner_less<>>
      known_;
};

/// `accept FILE PROTOCOL DIGEST`. The protocol is empty for a file that cannot be read.
std::string accept_line(const std::string& file, const std::string& protocol,
                        OldAndNew<Digest> digests);

/// The changes that a team has agreed on.
class Acceptances {
 public:
  static Result<Acceptances> read(const Source& source);

  /// Whether the file has this line, which then counts as used.
  bool take(const std::string& line);
  /// In the order of the file.
  std::vector<Place> unused() const;

 private:
  std::map<std::string, std::vector<Place>> unused_;
};

}  // namespace lc
