#pragma once

#include <memory>

#include "core/syntax/vocabulary.hpp"

namespace lc {

inline constexpr std::uint32_t kGeneratedLabels = 64;
inline constexpr std::uint32_t kGeneratedSorts = 5;
inline constexpr std::uint32_t kGeneratedVariables = 8;

enum class NameKind : std::uint8_t { OfRole, OfLabel, OfSort, OfVariable, OfDeclaration, Count };

/// The k-th name of its kind, from 0, in generated and shrunk protocols.
std::string plain_name(NameKind kind, std::size_t number);
bool is_plain_name(NameKind kind, std::string_view name);

/// A vocabulary in which id k has the k-th name.
std::shared_ptr<Vocabulary> generated_vocabulary(std::uint32_t roles);

}  // namespace lc
