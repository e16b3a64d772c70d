#include <hip/hip_version.h>
#include <hip/hiprtc.h>

#include <algorithm>
#include <cstdio>
#include <new>
#include <span>

#include "module/compiler.hpp"
#include "module/module.hpp"

using rocjs::module::CompilerReply;
using rocjs::module::CompilerRequest;
using rocjs::module::Module;

namespace {

struct Program {
  CompilerRequest request;  // all but the options
  std::vector<std::string> expressions;
  std::vector<std::string> lowered_names;  // found on first demand
  CompilerReply reply;

  bool is_compiled() const { return reply.result == HIPRTC_SUCCESS; }
};

struct Linker {
  CompilerRequest request;
  CompilerReply reply;
  char* error_log = nullptr;
  size_t error_log_bytes = 0;
};

template <class Handle, class Object>
rocjs::device::Registry<Handle, Object>& registry() {
  static auto& instance = *new rocjs::device::Registry<Handle, Object>;
  return instance;
}

constexpr auto programs = registry<hiprtcProgram, Program>;
constexpr auto linkers = registry<hiprtcLinkState, Linker>;

template <class Body>
hiprtcResult guard(Body body) {
  try {
    return body();
  } catch (const std::bad_alloc&) {
    return HIPRTC_ERROR_OUT_OF_MEMORY;
  }
}

template <class Body>
hiprtcResult with(hiprtcProgram handle, Body body) {
  const auto program = programs().find(handle);
  return program ? guard([&] { return body(*program); }) : HIPRTC_ERROR_INVALID_PROGRAM;
}

template <class Body>
hiprtcResult with(hiprtcLinkState handle, Body body) {
  const auto linker = linkers().find(handle);
  return linker ? guard([&] { return body(*linker); }) : HIPRTC_ERROR_INVALID_INPUT;
}

bool is_text_list(const char* const* list, int count) {
  if (count <= 0 || list == nullptr) return count == 0;
  return std::find(list, list + count, nullptr) == list + count;
}

hiprtcResult deliver(std::string_view data, size_t* bytes) {
  if (bytes == nullptr) return HIPRTC_ERROR_INVALID_INPUT;
  *bytes = data.size();
  return HIPRTC_SUCCESS;
}

hiprtcResult deliver(std::string_view data, char* buffer) {
  if (buffer == nullptr && !data.empty()) return HIPRTC_ERROR_INVALID_INPUT;
  std::ranges::copy(data, buffer);
  return HIPRTC_SUCCESS;
}

template <class Out>
hiprtcResult deliver_log(hiprtcProgram handle, Out* out) {
  return with(handle, [&](Program& program) {
    const std::string& log = program.reply.log;
    return deliver({log.c_str(), log.empty() ? 0 : log.size() + 1}, out);
  });
}

template <class Out>
hiprtcResult deliver_code(hiprtcProgram handle, bool relocatable, Out* out) {
  return with(handle, [&](Program& program) {
    const bool has_it = program.is_compiled() && program.reply.relocatable == relocatable;
    return has_it ? deliver(program.reply.code, out) : HIPRTC_ERROR_INVALID_PROGRAM;
  });
}

// Code that does not load by itself, as when it is still to be linked, keeps its aliases.
std::vector<std::string> lower(const CompilerReply& reply) {
  std::vector<std::string> names = reply.aliases;
  std::shared_ptr<Module> module;
  if (!reply.relocatable &&
      Module::load(reply.code.data(), reply.code.size(), module) == hipSuccess) {
    for (std::string& name : names) name = module->lowered_name(name);
  }
  return names;
}

}  // namespace

const char* hiprtcGetErrorString(hiprtcResult result) {
  switch (result) {
#define ROCJS_NAME_CASE(name, value) \
  case name:                         \
    return #name;
    ROCJS_HIPRTC_RESULTS(ROCJS_NAME_CASE)
#undef ROCJS_NAME_CASE
  }
  return "an unknown hiprtcResult";
}

hiprtcResult hiprtcVersion(int* major, int* minor) {
  if (major == nullptr || minor == nullptr) return HIPRTC_ERROR_INVALID_INPUT;
  *major = HIP_VERSION_MAJOR;
  *minor = HIP_VERSION_MINOR;
  return HIPRTC_SUCCESS;
}

hiprtcResult hiprtcCreateProgram(hiprtcProgram* handle, const char* source, const char* name,
                                 int headerCount, const char* const* headers,
                                 const char* const* includeNames) {
  if (handle == nullptr) return HIPRTC_ERROR_INVALID_PROGRAM;
  if (source == nullptr || !is_text_list(headers, headerCount) ||
      !is_text_list(includeNames, headerCount)) {
    return HIPRTC_ERROR_INVALID_INPUT;
  }
  return guard([&] {
    auto program = std::make_shared<Program>();
    program->request.add("source", source);
    if (name != nullptr) program->request.add("name", name);
    for (int index = 0; index < headerCount; ++index) {
      program->request.add("header-name", includeNames[index]);
      program->request.add("header", headers[index]);
    }
    *handle = programs().add(std::move(program));
    return HIPRTC_SUCCESS;
  });
}

hiprtcResult hiprtcDestroyProgram(hiprtcProgram* handle) {
  if (handle == nullptr) return HIPRTC_ERROR_INVALID_INPUT;
  if (!programs().remove(*handle)) return HIPRTC_ERROR_INVALID_PROGRAM;
  *handle = nullptr;
  return HIPRTC_SUCCESS;
}

hiprtcResult hiprtcAddNameExpression(hiprtcProgram handle, const char* expression) {
  return with(handle, [&](Program& program) {
    if (expression == nullptr || *expression == '\0') return HIPRTC_ERROR_INVALID_INPUT;
    if (program.is_compiled()) return HIPRTC_ERROR_NO_NAME_EXPRESSIONS_AFTER_COMPILATION;
    program.request.add("expression", expression);
    program.expressions.emplace_back(expression);
    return HIPRTC_SUCCESS;
  });
}

hiprtcResult hiprtcCompileProgram(hiprtcProgram handle, int optionCount,
                                  const char* const* options) {
  return with(handle, [&](Program& program) {
    if (!is_text_list(options, optionCount)) return HIPRTC_ERROR_INVALID_INPUT;
    CompilerRequest request = program.request;
    for (const char* option : std::span(options, optionCount)) request.add("option", option);
    program.reply = request.send();
    program.lowered_names.clear();
    return program.reply.result;
  });
}

hiprtcResult hiprtcGetLoweredName(hiprtcProgram handle, const char* expression,
                                  const char** loweredName) {
  return with(handle, [&](Program& program) {
    if (expression == nullptr || loweredName == nullptr) return HIPRTC_ERROR_INVALID_INPUT;
    if (!program.is_compiled()) return HIPRTC_ERROR_NO_LOWERED_NAMES_BEFORE_COMPILATION;
    const auto found = std::ranges::find(program.expressions, expression);
    if (found == program.expressions.end()) return HIPRTC_ERROR_NAME_EXPRESSION_NOT_VALID;
    if (program.lowered_names.empty()) program.lowered_names = lower(program.reply);
    *loweredName = program.lowered_names[found - program.expressions.begin()].c_str();
    return HIPRTC_SUCCESS;
  });
}

hiprtcResult hiprtcGetProgramLogSize(hiprtcProgram handle, size_t* bytes) {
  return deliver_log(handle, bytes);
}

hiprtcResult hiprtcGetProgramLog(hiprtcProgram handle, char* log) {
  return deliver_log(handle, log);
}

hiprtcResult hiprtcGetCodeSize(hiprtcProgram handle, size_t* bytes) {
  return deliver_code(handle, false, bytes);
}

hiprtcResult hiprtcGetCode(hiprtcProgram handle, char* code) {
  return deliver_code(handle, false, code);
}

hiprtcResult hiprtcGetBitcodeSize(hiprtcProgram handle, size_t* bytes) {
  return deliver_code(handle, true, bytes);
}

hiprtcResult hiprtcGetBitcode(hiprtcProgram handle, char* bitcode) {
  return deliver_code(handle, true, bitcode);
}

hiprtcResult hiprtcLinkCreate(unsigned int optionCount, hiprtcJIT_option* options,
                              void** optionValues, hiprtcLinkState* handle) {
  if (handle == nullptr || (optionCount > 0 && (options == nullptr || optionValues == nullptr))) {
    return HIPRTC_ERROR_INVALID_INPUT;
  }
  return guard([&] {
    auto linker = std::make_shared<Linker>();
    for (unsigned int index = 0; index < optionCount; ++index) {
      if (options[index] == HIPRTC_JIT_ERROR_LOG_BUFFER) {
        linker->error_log = static_cast<char*>(optionValues[index]);
      } else if (options[index] == HIPRTC_JIT_ERROR_LOG_BUFFER_SIZE_BYTES) {
        linker->error_log_bytes = reinterpret_cast<size_t>(optionValues[index]);
      }
    }
    *handle = linkers().add(std::move(linker));
    return HIPRTC_SUCCESS;
  });
}

hiprtcResult hiprtcLinkAddData(hiprtcLinkState handle, hiprtcJITInputType, void* image,
                               size_t bytes, const char*, unsigned int, hiprtcJIT_option*, void**) {
  return with(handle, [&](Linker& linker) {
    if (image == nullptr || bytes == 0) return HIPRTC_ERROR_INVALID_INPUT;
    linker.request.add("object", {static_cast<const char*>(image), bytes});
    return HIPRTC_SUCCESS;
  });
}

hiprtcResult hiprtcLinkAddFile(hiprtcLinkState handle, hiprtcJITInputType, const char* path,
                               unsigned int, hiprtcJIT_option*, void**) {
  return with(handle, [&](Linker& linker) {
    const auto image = path == nullptr ? std::nullopt : rocjs::os::read_file(path);
    if (!image) return HIPRTC_ERROR_INVALID_INPUT;
    linker.request.add("object", *image);
    return HIPRTC_SUCCESS;
  });
}

hiprtcResult hiprtcLinkComplete(hiprtcLinkState handle, void** code, size_t* bytes) {
  return with(handle, [&](Linker& linker) {
    if (code == nullptr) return HIPRTC_ERROR_INVALID_INPUT;
    linker.reply = linker.request.send();
    if (linker.error_log != nullptr) {
      std::snprintf(linker.error_log, linker.error_log_bytes, "%s", linker.reply.log.c_str());
    }
    if (linker.reply.result != HIPRTC_SUCCESS) return linker.reply.result;
    *code = linker.reply.code.data();
    if (bytes != nullptr) *bytes = linker.reply.code.size();
    return HIPRTC_SUCCESS;
  });
}

hiprtcResult hiprtcLinkDestroy(hiprtcLinkState handle) {
  return linkers().remove(handle) ? HIPRTC_SUCCESS : HIPRTC_ERROR_INVALID_INPUT;
}
