#include "harness/stored/json.hpp"

#include <fmt/format.h>

namespace lc {

Json json_result(std::string_view command) {
  return {{"schema", kJsonSchema}, {"command", command}};
}

std::string json_text(const Json& json, int indent) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace) + '\n';
}

const Json& field(const Json& object, std::string_view name) {
  const auto found = object.find(std::string(name));
  if (found == object.end()) throw std::out_of_range(fmt::format("it has no field '{}'", name));
  return *found;
}

std::string text_field(const Json& object, std::string_view name) {
  const Json& value = field(object, name);
  if (!value.is_string()) throw std::out_of_range(fmt::format("its field '{}' is not text", name));
  return value;
}

std::uint64_t number_field(const Json& object, std::string_view name) {
  const Json& value = field(object, name);
  if (!value.is_number_unsigned())
    throw std::out_of_range(fmt::format("its field '{}' is not a whole number", name));
  return value;
}

}  // namespace lc
