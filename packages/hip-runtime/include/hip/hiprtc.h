/* Compiling kernels while the program runs. It takes Node.js and a C++ compiler. */
#ifndef ROCJS_HIP_HIPRTC_H_
#define ROCJS_HIP_HIPRTC_H_

#include <hip/api/base.h>

ROCJS_BEGIN_API

/* The Node.js that ran hipcc, which the runtime tries before the one on the PATH. */
#ifdef ROCJS_NODE_PATH
__attribute__((weak)) const char* rocjsNodePath = ROCJS_NODE_PATH;
#endif

#define ROCJS_HIPRTC_RESULTS(X)                            \
  X(HIPRTC_SUCCESS, 0)                                     \
  X(HIPRTC_ERROR_OUT_OF_MEMORY, 1)                         \
  X(HIPRTC_ERROR_PROGRAM_CREATION_FAILURE, 2)              \
  X(HIPRTC_ERROR_INVALID_INPUT, 3)                         \
  X(HIPRTC_ERROR_INVALID_PROGRAM, 4)                       \
  X(HIPRTC_ERROR_INVALID_OPTION, 5)                        \
  X(HIPRTC_ERROR_COMPILATION, 6)                           \
  X(HIPRTC_ERROR_BUILTIN_OPERATION_FAILURE, 7)             \
  X(HIPRTC_ERROR_NO_NAME_EXPRESSIONS_AFTER_COMPILATION, 8) \
  X(HIPRTC_ERROR_NO_LOWERED_NAMES_BEFORE_COMPILATION, 9)   \
  X(HIPRTC_ERROR_NAME_EXPRESSION_NOT_VALID, 10)            \
  X(HIPRTC_ERROR_INTERNAL_ERROR, 11)                       \
  X(HIPRTC_ERROR_LINKING, 100)

#define ROCJS_HIPRTC_ENUMERATOR(name, value) name = (value),
typedef enum hiprtcResult { ROCJS_HIPRTC_RESULTS(ROCJS_HIPRTC_ENUMERATOR) } hiprtcResult;
#undef ROCJS_HIPRTC_ENUMERATOR

typedef enum hiprtcJIT_option {
  HIPRTC_JIT_MAX_REGISTERS = 0,
  HIPRTC_JIT_THREADS_PER_BLOCK,
  HIPRTC_JIT_WALL_TIME,
  HIPRTC_JIT_INFO_LOG_BUFFER,
  HIPRTC_JIT_INFO_LOG_BUFFER_SIZE_BYTES,
  HIPRTC_JIT_ERROR_LOG_BUFFER,
  HIPRTC_JIT_ERROR_LOG_BUFFER_SIZE_BYTES,
  HIPRTC_JIT_OPTIMIZATION_LEVEL,
  HIPRTC_JIT_TARGET_FROM_HIPCONTEXT,
  HIPRTC_JIT_TARGET,
  HIPRTC_JIT_FALLBACK_STRATEGY,
  HIPRTC_JIT_GENERATE_DEBUG_INFO,
  HIPRTC_JIT_LOG_VERBOSE,
  HIPRTC_JIT_GENERATE_LINE_INFO,
  HIPRTC_JIT_CACHE_MODE,
  HIPRTC_JIT_NEW_SM3X_OPT,
  HIPRTC_JIT_FAST_COMPILE,
  HIPRTC_JIT_IR_TO_ISA_OPT_EXT = 10000,
  HIPRTC_JIT_IR_TO_ISA_OPT_COUNT_EXT
} hiprtcJIT_option;

/* Whatever its type is said to be, an input is what hiprtcGetBitcode gives: an object file. */
typedef enum hiprtcJITInputType {
  HIPRTC_JIT_INPUT_CUBIN = 0,
  HIPRTC_JIT_INPUT_PTX,
  HIPRTC_JIT_INPUT_FATBINARY,
  HIPRTC_JIT_INPUT_OBJECT,
  HIPRTC_JIT_INPUT_LIBRARY,
  HIPRTC_JIT_INPUT_NVVM,
  HIPRTC_JIT_INPUT_LLVM_BITCODE = 100,
  HIPRTC_JIT_INPUT_LLVM_BUNDLED_BITCODE,
  HIPRTC_JIT_INPUT_LLVM_ARCHIVES_OF_BUNDLED_BITCODE
} hiprtcJITInputType;

typedef struct _hiprtcProgram* hiprtcProgram;
typedef struct ihiprtcLinkState* hiprtcLinkState;

const char* hiprtcGetErrorString(hiprtcResult result);
hiprtcResult hiprtcVersion(int* major, int* minor);

/* `name` is what messages call the source, and may be null. Everything is copied. */
hiprtcResult hiprtcCreateProgram(hiprtcProgram* program, const char* source, const char* name,
                                 int headerCount, const char* const* headers,
                                 const char* const* includeNames);
hiprtcResult hiprtcDestroyProgram(hiprtcProgram* program);
/* Names a kernel or a variable in C++, such as "scale<float>", which instantiates a template. */
hiprtcResult hiprtcAddNameExpression(hiprtcProgram program, const char* expression);
hiprtcResult hiprtcCompileProgram(hiprtcProgram program, int optionCount,
                                  const char* const* options);
/* The name to give hipModuleGetFunction or hipModuleGetGlobal. It lasts as long as the program. */
hiprtcResult hiprtcGetLoweredName(hiprtcProgram program, const char* expression,
                                  const char** loweredName);

/* The size is 0 if the compiler said nothing. Otherwise it counts the terminating null. */
hiprtcResult hiprtcGetProgramLogSize(hiprtcProgram program, size_t* bytes);
hiprtcResult hiprtcGetProgramLog(hiprtcProgram program, char* log);
/* A code object for hipModuleLoadData. */
hiprtcResult hiprtcGetCodeSize(hiprtcProgram program, size_t* bytes);
hiprtcResult hiprtcGetCode(hiprtcProgram program, char* code);
/* What -fgpu-rdc makes instead: an input for the linker. */
hiprtcResult hiprtcGetBitcodeSize(hiprtcProgram program, size_t* bytes);
hiprtcResult hiprtcGetBitcode(hiprtcProgram program, char* bitcode);

/* Of the options, those for the error log have an effect. */
hiprtcResult hiprtcLinkCreate(unsigned int optionCount, hiprtcJIT_option* options,
                              void** optionValues, hiprtcLinkState* state);
hiprtcResult hiprtcLinkAddData(hiprtcLinkState state, hiprtcJITInputType type, void* image,
                               size_t bytes, const char* name, unsigned int optionCount,
                               hiprtcJIT_option* options, void** optionValues);
hiprtcResult hiprtcLinkAddFile(hiprtcLinkState state, hiprtcJITInputType type, const char* path,
                               unsigned int optionCount, hiprtcJIT_option* options,
                               void** optionValues);
/* The code object belongs to `state`. `bytes` may be null. */
hiprtcResult hiprtcLinkComplete(hiprtcLinkState state, void** code, size_t* bytes);
hiprtcResult hiprtcLinkDestroy(hiprtcLinkState state);

ROCJS_END_API

#endif /* ROCJS_HIP_HIPRTC_H_ */
