#pragma once

#include <memory>

#include "syntax/vocabulary.hpp"

namespace lc {

inline constexpr std::uint32_t kGeneratedLabels = 64;
inline constexpr std::uint32_t kGeneratedSorts = 5;
inline constexpr std::uint32_t kGeneratedVariables = 8;

// The k-th name of each kind, from 0, in generated and shrunk protocols.
std::string role_name(std::size_t number);
std::string label_name(std::size_t number);
std::string sort_name(std::size_t number);
std::string variable_name(std::size_t number);

/// A vocabulary in which id k has the k-th name.
std::shared_ptr<Vocabulary> generated_vocabulary(std::uint32_t roles);

}  // namespace lc
