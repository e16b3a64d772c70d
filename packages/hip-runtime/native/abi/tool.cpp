// The tool that the environment names, which loads as the runtime itself does.
#include "device/os.hpp"
#include "generated/implementations.hpp"

namespace {

hipError_t call_tool(const char* function) {
  rocjs::os::call_tool("ROCJS_TOOL_LIB", function);
  return hipSuccess;
}

[[gnu::constructor]] void attach_tool() { call_tool("rocjsToolAttach"); }

}  // namespace

hipError_t rocjs::abi::hipProfilerStart() { return call_tool("roctracer_start"); }

hipError_t rocjs::abi::hipProfilerStop() { return call_tool("roctracer_stop"); }
