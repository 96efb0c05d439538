#include "diff/git/checkouts.hpp"

namespace lc {
namespace {

namespace fs = std::filesystem;

class OwnSide : public FileTree {
 public:
  OwnSide(fs::path own, fs::path other) : own_(std::move(own)), other_(std::move(other)) {}

  Found find(const fs::path& path) const override {
    Found found = FileTree::find(path);
    // One root may lie inside the other.
    const bool is_others =
        lies_in(found.real, other_) && !(lies_in(found.real, own_) && lies_in(own_, other_));
    return is_others ? FileTree::find(own_ / found.real.lexically_relative(other_)) : found;
  }

 private:
  fs::path own_;
  fs::path other_;
};

}  // namespace

OldAndNew<Checkout> checkouts_on_disk(const OldAndNew<fs::path>& tops) {
  const auto disk = std::make_shared<FileTree>();
  OldAndNew<Checkout> checkouts;
  bool has_two_roots = true;
  for (const Version version : kVersions) {
    const auto [real, type] = disk->find(tops[version]);
    // Standard input or a pipe has no files around it.
    has_two_roots = has_two_roots && tops[version] != "-" &&
                    (type == FileTree::Type::File || type == FileTree::Type::Folder);
    checkouts[version] = {disk, tops[version],
                          type == FileTree::Type::Folder ? real : real.parent_path()};
  }
  fs::path& before = checkouts.before.root;
  fs::path& after = checkouts.after.root;
  if (!has_two_roots || before == after) return checkouts;
  while (before.filename() == after.filename()) {
    before = before.parent_path();
    after = after.parent_path();
  }
  checkouts.before.files = std::make_shared<OwnSide>(before, after);
  checkouts.after.files = std::make_shared<OwnSide>(after, before);
  return checkouts;
}

}  // namespace lc
