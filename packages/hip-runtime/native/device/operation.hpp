// What streams queue, graphs hold and tracers time.
#pragma once

#include <hip/hip_runtime_api.h>
#include <rocjs/observer.h>

#include <memory>
#include <utility>

namespace rocjs::device {

enum class Completion { kOnReturn, kQueued };

// A chore is the runtime's own work, such as taking an event's time.
enum class OperationKind { kKernel, kCopy, kFill, kHostCall, kLibraryCall, kChore };

struct OperationInfo {
  OperationKind kind;
  const char* name = "";  // of a kernel or a library's function; lasts as long as the operation
  size_t bytes = 0;       // that a copy or fill writes
  hipMemcpyKind direction = hipMemcpyDefault;  // of a copy, as its pointers show it
  dim3 grid{0, 0, 0};                          // of a kernel, in blocks
  dim3 block{0, 0, 0};
  size_t shared_bytes = 0;
  // For a library's call, describe(subject, out) says what it is.
  void (*describe)(const void* subject, RocjsLibraryCall* out) = nullptr;
  const void* subject = nullptr;
};

// An operation has been checked, owns all that it needs, and can run any number of times.
class Operation {
 public:
  virtual ~Operation() = default;
  virtual hipError_t run() const = 0;
  virtual OperationInfo info() const = 0;
};

using OperationRef = std::shared_ptr<const Operation>;

// An operation around a callable that cannot fail, and whatever that has captured.
template <class Body>
OperationRef make_operation(OperationKind kind, Body body) {
  struct Callable final : Operation {
    Callable(OperationKind kind, Body&& body) : kind(kind), body(std::move(body)) {}
    hipError_t run() const override {
      body();
      return hipSuccess;
    }
    OperationInfo info() const override { return {kind}; }

    OperationKind kind;
    Body body;
  };
  return std::make_shared<Callable>(kind, std::move(body));
}

}  // namespace rocjs::device
