#pragma once

#include <lightcheck/generators.hpp>
#include <lightcheck/protocol.hpp>

#include "core/syntax/analysed.hpp"
#include "generators/options.hpp"

namespace lc {

// Between the public types, which stay compatible, and ours, which may change. Those that take a
// public one throw std::invalid_argument if it is out of range.

lightcheck::Type to_public(const Protocol& protocol, NodeId root);
/// The result remembers where it came from, so that it need not be converted back.
lightcheck::Protocol to_public(Analysed protocol);

/// It may be ill-formed, but needs a declaration.
Protocol from_public(const lightcheck::Protocol& protocol);
/// Also throws if the protocol is ill-formed. One protocol is only converted once.
std::shared_ptr<const Analysed> analysed_from_public(const lightcheck::Protocol& protocol);

GeneratorOptions from_public(const lightcheck::GeneratorOptions& options);

/// Throws, naming the option, unless its value is within the bounds.
void require_within(std::string_view option, double value, double least, double most);

}  // namespace lc
