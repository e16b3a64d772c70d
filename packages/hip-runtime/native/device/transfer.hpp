// Copies and fills, as operations.
//
// Beside allocations, the static data of the program and its libraries counts as device memory:
// that is where __device__ and __managed__ variables are.
#pragma once

#include "device/allocation.hpp"
#include "device/region.hpp"
#include "device/stream.hpp"

namespace rocjs::device {

// One end of a transfer, checked.
struct Operand {
  Region region;
  AllocationRef allocation;  // null for pageable memory and static data
};

class Copy final : public Operation {
 public:
  // A copy runs only after this has succeeded.
  hipError_t prepare(const hipMemcpy3DParms& parameters);

  hipError_t run() const override;
  OperationInfo info() const override;
  const hipMemcpy3DParms& parameters() const { return parameters_; }

  // Whether it holds both of its ends, so that it may run after its caller has returned.
  bool holds_memory() const { return to_.allocation && from_.allocation; }
  // Whether only a source in the host's pageable memory keeps it from that.
  bool can_stage() const;
  // Reads the source now, into memory of its own, if there is enough.
  void stage();

 private:
  hipMemcpy3DParms parameters_{};
  Operand to_;
  Operand from_;
  hipExtent extent_{};  // in bytes
  hipMemcpyKind direction_ = hipMemcpyDefault;
};

// The third dimension of a fill.
struct Slices {
  size_t count = 1;
  size_t rows = 0;  // from the start of one to the next
};

class Fill final : public Operation {
 public:
  // A fill runs only after this has succeeded.
  hipError_t prepare(const hipMemsetParams& parameters, const Slices& slices);

  hipError_t run() const override;
  OperationInfo info() const override;
  const hipMemsetParams& parameters() const { return parameters_; }

 private:
  hipMemsetParams parameters_{};
  Operand to_;
  hipExtent extent_{};  // in bytes
};

// `height` rows of `width` bytes, each a pitch after the one before.
hipMemcpy3DParms pitched_copy(void* dst, size_t dst_pitch, const void* src, size_t src_pitch,
                              size_t width, size_t height, hipMemcpyKind kind);

inline hipMemcpy3DParms linear_copy(void* dst, const void* src, size_t bytes, hipMemcpyKind kind) {
  return pitched_copy(dst, bytes, src, bytes, bytes, 1, kind);
}

// Each checks its parameters and makes a Copy or a Fill, which uses pageable memory when it runs.
hipError_t make_copy(const hipMemcpy3DParms& parameters, OperationRef& out);
hipError_t make_fill(const hipMemsetParams& parameters, OperationRef& out,
                     const Slices& slices = {});

// Each makes the operation and submits it. Pageable memory is never touched after they return.
hipError_t copy(const hipMemcpy3DParms& parameters, Stream& stream, Completion completion);
hipError_t fill(const hipMemsetParams& parameters, Stream& stream, Completion completion,
                const Slices& slices = {});

}  // namespace rocjs::device
