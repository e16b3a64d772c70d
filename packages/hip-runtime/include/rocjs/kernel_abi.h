/* What compiled kernels and the CPU device know of each other. hipcc writes the calls. */
#ifndef ROCJS_KERNEL_ABI_H_
#define ROCJS_KERNEL_ABI_H_

#include <hip/api/errors.h>

/* The running block. Kernels read its address from the thread-local rocjsBlock. */
typedef struct RocjsBlock RocjsBlock;

ROCJS_BEGIN_API

/* Changes with anything in this file. A kernel of another version is not registered. */
#define ROCJS_KERNEL_ABI_VERSION 1

#define ROCJS_WARP_SIZE 32

/* While blockIdx.x * blockDim.x is at most this, a whole block more fits an int. */
#define ROCJS_LOOP_THREADS 0x7ffff800U

typedef enum RocjsTypeKind {
  ROCJS_TYPE_OTHER = 0, /* a class, void, or a pointer that is itself pointed to */
  ROCJS_TYPE_SIGNED = 1,
  ROCJS_TYPE_UNSIGNED = 2, /* bool too */
  ROCJS_TYPE_FLOAT = 3,
  ROCJS_TYPE_POINTER = 4
} RocjsTypeKind;

typedef struct RocjsParameter {
  uint32_t bytes;
  uint32_t alignment;
  RocjsTypeKind kind;
  RocjsTypeKind element_kind; /* what a pointer points to */
  uint32_t element_bytes;     /* 0 if that is ROCJS_TYPE_OTHER */
} RocjsParameter;

/* Takes the address of each argument. */
typedef void (*RocjsKernelEntry)(void* const* arguments);

/* One __global__ function, or one instance of a template. */
typedef struct RocjsKernel {
  uint32_t version;
  const void* address; /* of the function, which is how programs name it */
  const char* name;    /* as declared, without scope or template arguments */
  const char* mangled; /* typeid's name for a class local to the function; "" without RTTI */
  uint32_t parameter_count;
  const RocjsParameter* parameters;
  uint32_t max_threads; /* from __launch_bounds__, or 0 */
  size_t shared_bytes;  /* of the __shared__ variables that its own body declares */
  /* Runs the thread that the built-in indices name. */
  RocjsKernelEntry run_thread;
  /* Runs a block's threads in a loop, and stops after the first that has waited for others. It
   * needs a block within ROCJS_LOOP_THREADS and, on x86-64, AVX2. May be null. */
  RocjsKernelEntry run_block;
} RocjsKernel;

/* A __device__, __constant__ or __managed__ variable. */
typedef struct RocjsSymbol {
  void* address;
  size_t bytes;
  const char* name; /* as declared, without scope */
  int read_only;
  int managed;
} RocjsSymbol;

/* Called as a program or library loads and unloads. The argument lives from one to the other. */
void rocjsRegisterKernel(const RocjsKernel* kernel);
void rocjsUnregisterKernel(const RocjsKernel* kernel);
void rocjsRegisterSymbol(const RocjsSymbol* symbol);
void rocjsUnregisterSymbol(const RocjsSymbol* symbol);

/* What stands between the chevrons of a launch. */
typedef struct RocjsConfiguration {
  dim3 grid;
  dim3 block;
  size_t shared_bytes;
  hipStream_t stream;
  hipEvent_t start; /* either event may be null */
  hipEvent_t stop;
  struct RocjsConfiguration* outer; /* of the launch whose arguments are being evaluated */
} RocjsConfiguration;

/* The calling thread's innermost configuration, for it to read and write. */
RocjsConfiguration** rocjsConfiguration(void);
/* Launches with that configuration. A failure is left for hipGetLastError. */
void rocjsLaunchConfigured(const void* function, void** arguments);

typedef struct RocjsVotes {
  uint32_t threads;
  uint32_t in_favour;
} RocjsVotes;

/* Each waits for the threads that have not ended: of the block, the grid, or all the grids. */
void rocjsSyncBlock(RocjsBlock* block);
RocjsVotes rocjsSyncBlockAndVote(RocjsBlock* block, int vote);
void rocjsSyncGrid(RocjsBlock* block, int all_grids);

typedef struct RocjsGridPlace {
  uint32_t cooperative; /* whether the launch lets the grid synchronize */
  uint32_t rank;
  uint32_t grids;
} RocjsGridPlace;
RocjsGridPlace rocjsGridPlace(const RocjsBlock* block);

typedef struct RocjsExchange {
  uint32_t lanes;         /* that took part */
  const uint64_t* values; /* by lane; good until the caller next waits */
} RocjsExchange;

/* Trades a value within the warp: among the lanes of `mask` or, if that is 0, among those that
 * reach the same source line together. `needs` has the lanes whose values the caller will read. */
RocjsExchange rocjsExchange(RocjsBlock* block, uint64_t value, uint32_t mask, uint32_t needs,
                            int line);

/* Lets the block's other threads run before the caller goes on. */
void rocjsYield(RocjsBlock* block);

/* The calling thread's buffer for extern __shared__ arrays. It never moves. */
void* rocjsDynamicShared(void);

/* A steady count at the device's clock rate. */
long long rocjsClock(void);

/* Ends the running kernel, which fails with `status`. Outside a kernel it aborts. */
__attribute__((noreturn)) void rocjsTrap(hipError_t status, const char* cause);

ROCJS_END_API

#endif /* ROCJS_KERNEL_ABI_H_ */
