// One call, cut loose from JavaScript so that it can run now or on a stream's thread.
#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <stdexcept>
#include <vector>

#include "kernel.hpp"
#include "rocjs/device_api.h"

namespace rocjs::binding {

// A batch with less work than this (operations, or bytes if more) ends before a sleeping pool
// thread could help.
constexpr double kWorthSharing = 4e5;
// A member with more work than this keeps all threads busy by itself.
constexpr double kLargeMember = 5e7;
// Several tasks a thread, so that one that starts late or runs slowly does not set the time.
constexpr Index kTasksPerThread = 8;

// What an operand holds is refused. The text is a whole message, short of the function's name.
struct BadContents : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class Call {
 public:
  // Copies what it needs of the frame.
  Call(const Kernel& kernel, const double* frame);

  [[nodiscard]] const Kernel& kernel() const { return *kernel_; }
  [[nodiscard]] const char* name() const { return kernel_->names[form_]; }
  [[nodiscard]] double flops() const { return flops_; }
  [[nodiscard]] Index batch_count() const { return batch_count_; }

  [[nodiscard]] double number(int slot, int part) const {
    return numbers_[slot * frame::kSlotSize + part];
  }
  [[nodiscard]] double extent(int slot) const { return number(slot, 1); }
  [[nodiscard]] double stride(int slot) const { return number(slot, 2); }
  [[nodiscard]] double element_bytes(int slot) const { return kernel_->slots[slot].bytes; }

  // Says what the call is, without looking at its operands. False if it is not to be shown.
  bool describe(RocjsLibraryCall& out) const;

  // An operand is either one array, whose members lie a stride apart, or a list of members.
  void set_array(int slot, std::byte* first) { places_[slot] = {first, -1}; }
  std::byte** set_list(int slot);

  [[nodiscard]] std::byte* member(int slot, Index i) const {
    const Place& place = places_[slot];
    if (place.list >= 0) return lists_[place.list + i];
    if (i == 0 || place.first == nullptr) return place.first;
    return place.first + i * static_cast<Index>(stride(slot)) * kernel_->slots[slot].bytes;
  }

  // Keeps device memory alive for as long as the call exists. False if it is not live memory.
  bool retain(const RocjsDeviceApi& device, const void* address, double bytes);

  // Throws BadContents before any member has run, or std::bad_alloc if a kernel cannot get its
  // scratch memory.
  void run(const cpu::Context& context) const;

 private:
  struct Place {
    std::byte* first;
    Index list;  // where the members start in lists_, or -1
  };
  using Retained = std::unique_ptr<RocjsAllocation, void (*)(RocjsAllocation*)>;

  void check_pivots(int slot) const;
  void run_members(const cpu::Context& context, Index first, Index end) const;
  [[nodiscard]] bool members_run_side_by_side(int threads) const;
  [[nodiscard]] bool members_are_disjoint(int slot) const;

  const Kernel* kernel_;
  int form_;
  Index batch_count_;
  double flops_;
  std::array<double, std::size_t{frame::kMaxArguments} * frame::kSlotSize> numbers_;
  std::array<Place, frame::kMaxArguments> places_;
  std::vector<std::byte*> lists_;
  std::vector<Retained> retained_;
};

}  // namespace rocjs::binding
