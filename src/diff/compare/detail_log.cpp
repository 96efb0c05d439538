#include "diff/compare/detail_log.hpp"

#include <algorithm>

#include "base/text/encoding.hpp"

namespace lc {
namespace {

/// Each line break, with the blanks around it, as one blank. Other blanks may be inside quotes.
std::string unwrapped(std::string_view text) {
  std::string line;
  bool is_at_break = false;
  for (const char byte : text) {
    const bool is_break = byte >= '\n' && byte <= '\r';
    if (is_break) line.erase(line.find_last_not_of(" \t") + 1).push_back(' ');
    is_at_break = is_break || (is_at_break && (byte == ' ' || byte == '\t'));
    if (!is_at_break) line += byte;
  }
  return line;
}

/// On one line each, and long ones cut down to the part where they first differ.
OldAndNew<std::string> abridged(const OldAndNew<std::string>& texts) {
  constexpr std::size_t kLongest = 400;
  OldAndNew<std::string> lines{unwrapped(texts.before), unwrapped(texts.after)};
  const auto common = static_cast<std::size_t>(
      std::ranges::mismatch(lines.before, lines.after).in1 - lines.before.begin());
  const bool is_long = std::max(lines.before.size(), lines.after.size()) > kLongest;
  const std::size_t first = is_long && common > kLongest / 2 ? common - kLongest / 2 : 0;
  for (const Version version : kVersions) {
    std::string& line = lines[version];
    const auto character_at = [&](std::size_t at) {
      while (at < line.size() && continues_character(line[at])) ++at;
      return at;
    };
    if (const std::size_t last = character_at(first + kLongest); last < line.size())
      line.erase(last).append("...");
    if (first > 0) line.replace(0, character_at(first), "...");
  }
  return lines;
}

}  // namespace

bool DetailLog::wants(const std::set<std::string>& roles) const {
  constexpr std::size_t kMostListed = 20;
  return changes_.size() < kMostListed ||
         (!concerns_all_ && (roles.empty() || !std::ranges::includes(concerned_, roles)));
}

void DetailLog::add(DetailChange change) {
  if (!wants(change.roles)) return leave_one_out();
  change.texts = abridged(change.texts);
  concerns_all_ = concerns_all_ || change.roles.empty();
  concerned_.insert(change.roles.begin(), change.roles.end());
  const auto [known, is_new] = positions_.try_emplace(
      {change.kind, change.places.before, change.places.after}, changes_.size());
  if (is_new) return changes_.push_back(std::move(change));
  std::set<std::string>& roles = changes_[known->second].roles;
  if (change.roles.empty()) roles.clear();
  if (!roles.empty()) roles.merge(change.roles);
}

}  // namespace lc
