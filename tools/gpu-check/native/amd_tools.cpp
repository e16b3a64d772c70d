// hiprtc, which has clang build a real AMDGPU code object, and roctx, which prints its calls.
#include <hip/hiprtc.h>
#include <roctracer/roctx.h>

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <map>
#include <sstream>
#include <string>
#include <vector>

struct _hiprtcProgram {
  std::filesystem::path folder;
  std::string name;
  std::vector<std::string> expressions;
  std::map<std::string, std::string> lowered;

  [[nodiscard]] std::string read(const char* file) const {
    std::ostringstream text;
    text << std::ifstream(folder / file).rdbuf();
    return text.str();
  }
};

namespace {

// As much of the kernel language as the checks' kernels use.
constexpr const char* kLanguage = R"(
#define __global__ __attribute__((global))
#define __device__ __attribute__((device))
struct Index { unsigned x; };
#define threadIdx Index{__builtin_amdgcn_workitem_id_x()}
#define blockIdx Index{__builtin_amdgcn_workgroup_id_x()}
#define blockDim Index{__builtin_amdgcn_workgroup_size_x()}
)";

hiprtcResult copy_out(const std::string& text, char* to) {
  text.copy(to, text.size());
  return HIPRTC_SUCCESS;
}

int depth = 0;

}  // namespace

extern "C" {

const char* hiprtcGetErrorString(hiprtcResult /*result*/) { return "HIPRTC_ERROR"; }

hiprtcResult hiprtcCreateProgram(hiprtcProgram* program, const char* source, const char* name,
                                 int count, const char** headers, const char** names) {
  std::string folder = std::filesystem::temp_directory_path() / "rocjs-hiprtc-XXXXXX";
  *program = new _hiprtcProgram{mkdtemp(folder.data()), name};
  std::ofstream((*program)->folder / "language.h") << kLanguage;
  std::filesystem::create_directory((*program)->folder / "hip");
  std::ofstream((*program)->folder / "hip/hip_runtime.h") << "";
  std::ofstream((*program)->folder / name) << source;
  for (int i = 0; i < count; ++i) std::ofstream((*program)->folder / names[i]) << headers[i];
  return HIPRTC_SUCCESS;
}

hiprtcResult hiprtcDestroyProgram(hiprtcProgram* program) {
  std::filesystem::remove_all((*program)->folder);
  delete *program;
  return HIPRTC_SUCCESS;
}

hiprtcResult hiprtcAddNameExpression(hiprtcProgram program, const char* expression) {
  std::ofstream(program->folder / program->name, std::ios::app)
      << "\n__device__ auto* lowered" << program->expressions.size() << " = " << expression << ";";
  program->expressions.emplace_back(expression);
  return HIPRTC_SUCCESS;
}

hiprtcResult hiprtcCompileProgram(hiprtcProgram program, int count, const char** options) {
  std::string command = "cd '" + program->folder.string() + "' && (clang-14 -x hip -O2 -S -I. " +
                        "--cuda-device-only --offload-arch=gfx90a -nogpulib -nogpuinc -o code.s " +
                        "-include language.h '" + program->name + "'";
  for (int i = 0; i < count; ++i) command += std::string(" '") + options[i] + "'";
  command += " && clang-14 -target amdgcn-amd-amdhsa -mcpu=gfx90a -c code.s) 2>log";
  if (std::system(command.c_str()) != 0) return HIPRTC_ERROR_COMPILATION;
  const std::string assembly = program->read("code.s");
  for (size_t i = 0; i < program->expressions.size(); ++i) {
    std::istringstream words(assembly.substr(assembly.find("lowered" + std::to_string(i) + ":")));
    std::string skipped;
    words >> skipped >> skipped >> program->lowered[program->expressions[i]];
  }
  return HIPRTC_SUCCESS;
}

hiprtcResult hiprtcGetLoweredName(hiprtcProgram program, const char* expression,
                                  const char** name) {
  *name = program->lowered.at(expression).c_str();
  return HIPRTC_SUCCESS;
}

hiprtcResult hiprtcGetProgramLogSize(hiprtcProgram program, size_t* bytes) {
  *bytes = program->read("log").size();
  return HIPRTC_SUCCESS;
}

hiprtcResult hiprtcGetProgramLog(hiprtcProgram program, char* log) {
  return copy_out(program->read("log"), log);
}

hiprtcResult hiprtcGetCodeSize(hiprtcProgram program, size_t* bytes) {
  *bytes = program->read("code.o").size();
  return HIPRTC_SUCCESS;
}

hiprtcResult hiprtcGetCode(hiprtcProgram program, char* code) {
  return copy_out(program->read("code.o"), code);
}

void roctxMarkA(const char* message) { std::fprintf(stderr, "mark %s\n", message); }

int roctxRangePushA(const char* message) {
  std::fprintf(stderr, "push %s\n", message);
  return depth++;
}

int roctxRangePop() {
  std::fprintf(stderr, "pop\n");
  return --depth;
}

roctx_range_id_t roctxRangeStartA(const char* message) {
  static roctx_range_id_t last = 100;
  std::fprintf(stderr, "start %s %lu\n", message, ++last);
  return last;
}

void roctxRangeStop(roctx_range_id_t id) { std::fprintf(stderr, "stop %lu\n", id); }
}
