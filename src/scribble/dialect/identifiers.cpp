#include "scribble/dialect/identifiers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "core/syntax/spelling.hpp"

namespace lc::scribble {
namespace {

constexpr std::string_view kEscapePrefix = "lcx_";
constexpr std::string_view kKeywords =
    " and as at aux calls choice connect const continue data disconnect do "
    "explicit false from global import instantiates interruptible len local module nested new not "
    "or par protocol rec role run self sig throws timed to true type with within wrap reliable "
    // scribble-java's grammar makes a keyword of the name of each kind of node.
    "DATADECL DATAPARAMDECL DATA_NAME GCHOICE GCONNECT GCONTINUE GDCONN GDELEG_PAYELEM GDO "
    "GINTERSEQ GMSGTRANSFER GPROTOBLOCK GPROTODECL GPROTODEF GPROTOHEADER GPROTO_NAME GRECURSION "
    "GWRAP IMPORTMODULE LACC LCHOICE LCLIENTWRAP LCONTINUE LDCONN LDO LINTERSEQ LPROTOBLOCK "
    "LPROTODECL LPROTODEF LPROTOHEADER LPROTO_NAME LRECURSION LRECV LREQ LSELFROLEDECL LSEND "
    "LSERVERWRAP MODULE MODULEDECL MODULE_NAME NONROLEARG NONROLEARG_LIST PARAMDECL_LIST "
    "PAYELEM_LIST PROTOMOD_LIST ROLEARG ROLEARG_LIST ROLEDECL ROLEDECL_LIST SIGDECL SIGPARAMDECL "
    "SIG_LIT SIG_NAME UNARY_PAYELEM ";

// Neither tool reserves these, but release 0.1.0 escaped them.
constexpr std::array<std::string_view, 3> kFormerKeywords = {"accept", "by", "catches"};

bool is_letter_or_digit(char32_t code) {
  return code < 0x80 && code != '_' && code != '\'' &&
         is_ascii_name_character(static_cast<char>(code));
}

}  // namespace

bool is_plain_identifier(std::string_view name) {
  const auto allowed = [](char byte) { return byte != '\'' && is_ascii_name_character(byte); };
  return !name.empty() && name.front() > '9' && name.front() != '_' &&
         std::ranges::all_of(name, allowed) && !name.starts_with(kEscapePrefix) &&
         kKeywords.find(fmt::format(" {} ", name)) == std::string_view::npos;
}

std::string to_identifier(std::string_view name) {
  if (is_plain_identifier(name)) return std::string(name);
  std::string identifier(kEscapePrefix);
  while (!name.empty()) {
    const auto [code, bytes] = first_character(name);
    if (is_letter_or_digit(code)) {
      identifier += static_cast<char>(code);
    } else {
      identifier += fmt::format("_{:x}_", static_cast<std::uint32_t>(code));
    }
    name.remove_prefix(bytes);
  }
  return identifier;
}

std::string to_label(std::string_view name, Dialect dialect) {
  // Each has these as keywords and the other has not; the rest are free in both.
  constexpr std::string_view kFreeInJava = " calls false len nested new not true ";
  constexpr std::string_view kFreeInNuscr =
      " and as connect data disconnect explicit import local module self sig type wrap ";
  constexpr std::string_view kFreeInBoth =
      " const instantiates interruptible par reliable run throws timed with within ";
  const auto is_among = [&](std::string_view words) {
    return words.find(fmt::format(" {} ", name)) != std::string_view::npos;
  };
  const bool is_word = is_plain_identifier(fmt::format("m_{}", name));
  bool can_spell = is_word && is_among(kFreeInBoth);
  if (dialect == Dialect::ScribbleJava) {
    can_spell =
        can_spell ||
        (is_word && (name.empty() || name[0] <= '9' || name[0] == '_' || is_among(kFreeInJava)));
  } else {
    // nuscr reads a number as a machine integer, which would lose a leading zero.
    constexpr std::size_t kMostDigits = 18;
    const bool is_number = !name.empty() && name.size() <= kMostDigits &&
                           (name[0] != '0' || name.size() == 1) &&
                           name.find_first_not_of("0123456789") == std::string_view::npos;
    can_spell = can_spell || is_number ||
                (is_word && (is_among(kFreeInNuscr) ||
                             (!name.empty() &&
                              name.find_first_not_of("0123456789") != std::string_view::npos &&
                              (name[0] <= '9' || name[0] == '_'))));
  }
  return can_spell ? std::string(name) : to_identifier(name);
}

std::string from_identifier(std::string_view identifier) {
  if (!identifier.starts_with(kEscapePrefix)) return std::string(identifier);
  std::string name;
  const char* const last = identifier.data() + identifier.size();
  for (const char* at = identifier.data() + kEscapePrefix.size(); at < last; ++at) {
    if (*at != '_') {
      name += *at;
      continue;
    }
    std::uint32_t code = 0;
    at = std::from_chars(at + 1, last, code, 16).ptr;
    if (at == last || code > 0x10FFFF) break;
    append_utf8(name, code);
  }
  return to_identifier(name) == identifier ||
                 std::ranges::count(kFormerKeywords, identifier.substr(kEscapePrefix.size())) > 0
             ? name
             : std::string(identifier);
}

}  // namespace lc::scribble
