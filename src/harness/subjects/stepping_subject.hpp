#pragma once

#include <string>
#include <vector>

#include "properties/interface/subject.hpp"

namespace lc {

/// A request for a step or a removal as the paper puts it: about one type.
struct Question : Request {
  explicit Question(const Request& request);

  /// The declaration whose body is the type.
  DeclId declaration = DeclId::Entry;
  /// For a step: the branches that lead to the site, each counted from 0.
  std::vector<std::size_t> path;
  /// All the names of the input, so that any other is fresh.
  std::vector<std::string> taken;
};

/// A subject that knows Definitions 2 and 3, and nothing else. It lightens fully by repeating the
/// step at site 1.
class SteppingSubject : public Subject {
 public:
  bool has_steps() const final { return true; }
  bool repeats_steps() const final { return true; }

 private:
  /// The first declaration of `pair` is the new type, under any name. The others are fresh.
  virtual std::optional<Breakdown> ask(const Question& question, Protocol& pair) = 0;

  std::optional<Breakdown> answer(const Request& request, Analysed& output) final;
  std::optional<Breakdown> ask_once(const Question& question, Protocol& output);

  Protocol pair_;
  Analysed next_;
};

}  // namespace lc
