#pragma once

#include <memory>

#include "harness/mutants/catalogue.hpp"

namespace lc {

/// The paper's function with a fault. It shares no code with the real one but Rewrite.
std::unique_ptr<Subject> make_faulty_paper(Fault fault);
/// `faithful`, followed by one more edit that keeps the traces and projectability.
std::unique_ptr<Subject> make_faulty_faithful(Fault fault);

}  // namespace lc
