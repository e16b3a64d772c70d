#include "call.hpp"

#include <algorithm>
#include <cstring>
#include <string>

#include "problem.hpp"

namespace rocjs::binding {

Call::Call(const Kernel& kernel, const double* frame)
    : kernel_(&kernel),
      form_(static_cast<int>(frame[frame::kForm])),
      batch_count_(static_cast<Index>(frame[frame::kBatchCount])),
      flops_(frame[frame::kFlops]) {
  std::memcpy(numbers_.data(), frame + frame::kFirstSlot,
              sizeof(double) * frame::kSlotSize * kernel.slot_count);
}

bool Call::describe(RocjsLibraryCall& out) const {
  if (kernel_->describe == nullptr) return false;
  out.name = name();
  out.type = kernel_->type;
  out.batch_count = static_cast<double>(batch_count_);
  kernel_->describe(*this, out);
  out.flops *= out.batch_count * kernel_->flop_factor;
  out.bytes *= out.batch_count;
  return true;
}

std::byte** Call::set_list(int slot) {
  const std::size_t start = lists_.size();
  lists_.resize(start + batch_count_);
  places_[slot] = {nullptr, static_cast<Index>(start)};
  return lists_.data() + start;
}

bool Call::retain(const RocjsDeviceApi& device, const void* address, double bytes) {
  Retained allocation(device.retain(address, static_cast<std::size_t>(bytes)), device.release);
  if (!allocation) return false;
  retained_.push_back(std::move(allocation));
  return true;
}

bool Call::members_are_disjoint(int slot) const {
  const Place& place = places_[slot];
  if (place.list < 0) return stride(slot) >= extent(slot);
  const auto bytes = static_cast<std::uintptr_t>(extent(slot)) * kernel_->slots[slot].bytes;
  std::vector<std::uintptr_t> starts(batch_count_);
  std::memcpy(starts.data(), &lists_[place.list], starts.size() * sizeof(std::uintptr_t));
  std::ranges::sort(starts);
  const auto overlap = [&](std::uintptr_t low, std::uintptr_t high) { return high - low < bytes; };
  return std::ranges::adjacent_find(starts, overlap) == starts.end();
}

bool Call::members_run_side_by_side(int threads) const {
  double bytes = 0;
  for (int slot = 0; slot < kernel_->slot_count; ++slot) {
    const Slot& kind = kernel_->slots[slot];
    if (kind.role >= Role::kInput) bytes += extent(slot) * kind.bytes;
  }
  const double work = std::max(flops_, bytes);
  if (work * static_cast<double>(batch_count_) < kWorthSharing) return false;
  if (work > kLargeMember && batch_count_ < threads * kTasksPerThread) return false;
  // Members whose outputs may overlap run in order, so that the result does not depend on timing.
  for (int slot = 0; slot < kernel_->slot_count; ++slot) {
    if (kernel_->slots[slot].role == Role::kOutput && !members_are_disjoint(slot)) return false;
  }
  return true;
}

void Call::check_pivots(int slot) const {
  const auto n = static_cast<Index>(extent(slot));
  for (Index i = 0; n > 0 && i < batch_count_; ++i) {
    const auto* pivots = reinterpret_cast<const cpu::i32*>(member(slot, i));
    for (Index j = 0; j < n; ++j) {
      if (pivots[j] >= 1 && pivots[j] <= n) continue;
      const Index offset = i * static_cast<Index>(stride(slot)) + j;
      throw BadContents("ipiv[" + std::to_string(offset) + "] must be from 1 to n (" +
                        std::to_string(n) + "), got " + std::to_string(pivots[j]));
    }
  }
}

void Call::run_members(const cpu::Context& context, Index first, Index end) const {
  if (kernel_->run_members == nullptr) {
    for (Index i = first; i < end; ++i) kernel_->run(context, Problem(*this, i));
    return;
  }
  for (Index i = first; i < end; i += kMaxMembers) {
    kernel_->run_members(context, Problem(*this, i), std::min(kMaxMembers, end - i));
  }
}

void Call::run(const cpu::Context& context) const {
  if (kernel_->pivots_slot >= 0) check_pivots(kernel_->pivots_slot);
  if (batch_count_ == 1) return kernel_->run(context, Problem(*this, 0));
  if (context.threads == 1 || !members_run_side_by_side(context.threads)) {
    return run_members(context, 0, batch_count_);
  }
  const cpu::Context serial = context.serial();
  const Index tasks = std::min(batch_count_, context.threads * kTasksPerThread);
  const Index share = (batch_count_ + tasks - 1) / tasks;
  context.parallel(tasks, [&](Index task) {
    run_members(serial, task * share, std::min(batch_count_, (task + 1) * share));
  });
}

}  // namespace rocjs::binding
