// Loads the tool that the environment names, as the runtime itself loads.
#include "device/os.hpp"

namespace {

[[gnu::constructor]] void attach_tool() {
  rocjs::os::call_tool("ROCJS_TOOL_LIB", "rocjsToolAttach");
}

}  // namespace
