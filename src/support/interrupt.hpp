#pragma once

namespace lc {

/// From now on Ctrl-C, SIGTERM and SIGHUP only set a flag, so that a run can end in good order.
/// Another one, two seconds or more later, ends the process.
void catch_interrupts();
bool was_interrupted();

}  // namespace lc
