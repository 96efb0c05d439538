#pragma once

// All of the library. A function that takes a protocol throws std::invalid_argument if that is
// ill-formed, and so does one that is given any other bad argument.

#include <lightcheck/definitions.hpp>
#include <lightcheck/fuzz.hpp>
#include <lightcheck/generators.hpp>
#include <lightcheck/lighten.hpp>
#include <lightcheck/load.hpp>
#include <lightcheck/properties.hpp>
#include <lightcheck/protocol.hpp>
#include <lightcheck/roles.hpp>
#include <lightcheck/traces.hpp>
