#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <filesystem>
#include <functional>
#include <nlohmann/json.hpp>

#include "core/lgt/lgt_reader.hpp"
#include "core/lgt/lgt_writer.hpp"
#include "core/semantics/equivalence.hpp"
#include "formats/loading/loaded.hpp"
#include "generators/options.hpp"
#include "scribble/reading/options.hpp"

namespace lc {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// Throws if the text is not a well-formed protocol.
Analysed lgt(const std::string& text);
/// The same, with the ids that its names have in `reference`.
Analysed lgt(const std::string& text, const Analysed& reference);
/// The error for a text that is not one; empty if it is.
std::string lgt_error(const std::string& text);
/// Without the final newline.
std::string one_line(const Protocol& protocol);

std::filesystem::path source_path(const std::string& relative);
/// A new folder, which goes with all that is in it.
struct TemporaryFolder {
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();
  std::filesystem::path write(const std::string& name, const std::string& text) const;

  std::filesystem::path path;
};
Analysed example(const std::string& name);
/// The lines of a file in tests/data.
std::vector<nlohmann::json> reference_cases(const std::string& name);

/// The first protocol of a Scribble text.
Result<Loaded> read_scribble(Source source, const std::filesystem::path& path = "-",
                             ScribbleOptions options = {});

bool equivalent(const Graph& left, const Graph& right, Semantics semantics);
bool projectable(const Graph& protocol);
Analysed lightened(const Analysed& input);
/// Those outside recursion that are no root and no leaf.
std::vector<NodeId> cuttable_nodes(const Analysed& input);
std::string repeated(const std::string& text, std::size_t count);

/// The first cases of seed 1. It stops at the first that fails, and shows it.
void for_each_case(const GeneratorOptions& options, std::uint64_t count,
                   const std::function<void(const Analysed&)>& check);

}  // namespace lc
