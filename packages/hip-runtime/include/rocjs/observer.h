/* The runtime's hook points, through which one tool sees calls and the work that they cause.
 *
 * When the runtime loads it also loads the library that ROCJS_TOOL_LIB names, if any, and calls its
 * `void rocjsToolAttach(void)`. While no observer is set, a hook point costs a load and a branch.
 */
#ifndef ROCJS_OBSERVER_H_
#define ROCJS_OBSERVER_H_

#include <stddef.h>
#include <stdint.h>

#define ROCJS_HOOKS_VERSION 1
#define ROCJS_MAX_SHAPE 8

#ifdef __cplusplus
extern "C" {
#endif

typedef enum RocjsApiParameterKind {
  ROCJS_API_SIGNED = 0,
  ROCJS_API_UNSIGNED = 1,
  ROCJS_API_REAL = 2,
  ROCJS_API_POINTER = 3,
  ROCJS_API_RESULT = 4, /* where the function stores a pointer or a handle */
  ROCJS_API_TEXT = 5,
  ROCJS_API_DIM3 = 6,
  ROCJS_API_STRUCTURE = 7
} RocjsApiParameterKind;

/* A member of the structure that holds a function's arguments. */
typedef struct RocjsApiParameter {
  const char* name;
  RocjsApiParameterKind kind;
  uint16_t offset;
  uint16_t size;
} RocjsApiParameter;

/* A function of the C ABI. Its index is its HIP_API_ID. */
typedef struct RocjsApiFunction {
  const char* name;
  const RocjsApiParameter* parameters;
  uint32_t parameter_count;
  uint32_t argument_bytes;
} RocjsApiFunction;

/* A call of a math library. Its texts last as long as the process. */
typedef struct RocjsLibraryCall {
  const char* library;
  const char* name;
  const char* type; /* of the first operand's elements */
  double batch_count;
  double flops; /* of the whole batch, as the bytes are */
  double bytes;
  const char* shape_names; /* with a space between them */
  uint8_t shape_count;
  uint8_t shape_letters; /* a bit for each value that is a letter's code and not a size */
  double shape[ROCJS_MAX_SHAPE];
} RocjsLibraryCall;

typedef enum RocjsOperationKind {
  ROCJS_OPERATION_KERNEL = 0,
  ROCJS_OPERATION_COPY = 1,
  ROCJS_OPERATION_FILL = 2,
  ROCJS_OPERATION_HOST = 3,
  ROCJS_OPERATION_LIBRARY = 4
} RocjsOperationKind;

typedef struct RocjsOperation {
  RocjsOperationKind kind;
  int32_t device;
  uint64_t stream; /* 0 for a null stream */
  uint64_t bytes;
  int32_t direction; /* a copy's hipMemcpyKind */
  const char* name;  /* a kernel's, as the three below are */
  uint32_t grid[3];
  uint32_t block[3];
  uint32_t shared_bytes;
  RocjsLibraryCall call;
} RocjsOperation;

/* The observer's own memory, from the beginning of something to its end. */
typedef struct RocjsSpan {
  uint64_t words[28];
} RocjsSpan;

/* The observer's own memory, from an operation's submission to its run. It starts as zeros, and
 * the run is not observed if the first word stays so. */
typedef struct RocjsTicket {
  uint64_t words[3];
} RocjsTicket;

typedef void (*RocjsTask)(void* data, int64_t index);

/* No hook throws. What begins also ends, on the same thread, and what the beginning was given lasts
 * until then. An `enter` returns hipSuccess, or the error with which the call is to be refused. */
typedef struct RocjsObserver {
  int (*enter_function)(RocjsSpan* span, uint32_t function, const void* arguments);
  void (*exit_function)(RocjsSpan* span, int status);

  /* Before the library has looked at the operands. */
  int (*enter_library)(RocjsSpan* span, const RocjsLibraryCall* call);
  /* The call has been accepted, and now computes or is queued. */
  void (*start_library)(RocjsSpan* span, int queued);
  void (*exit_library)(RocjsSpan* span);

  void (*submit)(RocjsTicket* ticket, RocjsOperationKind kind);
  void (*begin_operation)(RocjsSpan* span, const RocjsTicket* ticket);
  void (*end_operation)(RocjsSpan* span, const RocjsOperation* operation);

  /* This thread is about to share tasks with the pool. The hook may wrap them. */
  void (*share)(RocjsTask* task, void** data);
} RocjsObserver;

typedef struct RocjsHooks {
  uint32_t version;
  uint32_t function_count;
  const RocjsApiFunction* functions;
  /* Accessed atomically. An observer that has been set must last as long as the process. */
  const RocjsObserver** observer;
} RocjsHooks;

__attribute__((visibility("default"))) const RocjsHooks* rocjsHooks(void);

#ifdef __cplusplus
}
#endif

#endif /* ROCJS_OBSERVER_H_ */
