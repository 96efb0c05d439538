#pragma once

#include <nlohmann/json.hpp>

#include <array>
#include <optional>
#include <stdexcept>

#include "base/support/enumerations.hpp"

namespace lc {

using Json = nlohmann::ordered_json;

inline constexpr int kJsonSchema = 1;

/// The fields that every result starts with.
Json json_result(std::string_view command);
/// Indented, with a final newline. Bytes that are not UTF-8, as in some paths, are replaced.
std::string json_text(const Json& json, int indent = 2);

// These throw std::out_of_range, with a message for the user, if a field is missing or wrong.

const Json& field(const Json& object, std::string_view name);
std::string text_field(const Json& object, std::string_view name);
/// Refuses what `get` would silently convert, such as -1 or 1.5.
std::uint64_t number_field(const Json& object, std::string_view name);

template <class Enum, std::size_t Count>
Enum enum_from(const Json& json, const std::array<std::string_view, Count>& names) {
  const std::optional<Enum> value =
      json.is_string() ? value_named<Enum>(names, json.get<std::string>()) : std::nullopt;
  if (!value) throw std::out_of_range("it has the unknown value " + json.dump());
  return *value;
}

}  // namespace lc
