// A call whose row of the kernel table is made from its frame, and groups of them.
#pragma once

#include <memory>
#include <vector>

#include "call.hpp"

namespace rocjs::binding {

// rocblas's frame is followed by a count of slots, and by the role and the type of each.
constexpr int kSlotCount = frame::kFirstSlot + frame::kSlotSize * frame::kMaxArguments;
constexpr int kFrameSize = kSlotCount + 1 + frame::kMaxArguments;

// The type at a place in src/types.ts's `dataTypes`.
cpu::Type type_from_code(int code);

class Job {
 public:
  explicit Job(const double* frame);

  [[nodiscard]] Call& call() { return call_; }
  [[nodiscard]] const Call& call() const { return call_; }
  [[nodiscard]] const char* name() const { return call_.name(); }
  bool describe(RocjsLibraryCall& out) const;
  void run(const cpu::Context& context) const { call_.run(context); }

 private:
  // On the heap, since the call points to it and a job is moved when it is queued.
  std::unique_ptr<const Kernel> kernel_;
  Call call_;
};

struct Group {
  std::vector<Job> jobs;

  [[nodiscard]] const char* name() const { return jobs.front().name(); }
  // As one call, with the shape of the first job and the cost of all.
  bool describe(RocjsLibraryCall& out) const;
  // The result is that of running the jobs in order.
  void run(const cpu::Context& context) const;
};

}  // namespace rocjs::binding
