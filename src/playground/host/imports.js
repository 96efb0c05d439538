// For Emscripten's linker: the functions of imports.hpp, which `Module.host` implements on bytes.
/* global addToLibrary, Module, HEAPU8 */
addToLibrary({
  host_start: (command, size) => Module.host.start(HEAPU8.subarray(command, command + size)),
  host_ask: (program, question, size) => Module.host.ask(program, HEAPU8.subarray(question, question + size)),
  host_stop: (program) => Module.host.stop(program),
  host_compose: (text, size) => Module.host.compose(HEAPU8.subarray(text, text + size)),
  host_category: (code) => Module.host.category(code),
  host_text_size: () => Module.host.text.length,
  host_copy_text: (destination) => HEAPU8.set(Module.host.text, destination),
});
