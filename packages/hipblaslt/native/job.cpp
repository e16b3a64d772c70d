#include "job.hpp"

#include <algorithm>
#include <numeric>

#include "operation.hpp"

namespace rocjs::binding {
namespace {

constexpr int kRoles = 4;

constexpr Slot typed(cpu::Type type, Slot carrier) {
  carrier.type = static_cast<std::uint8_t>(type);
  return carrier;
}

constexpr Slot kByte{Role::kInput, 1, 1, 1U << napi_uint8_array};

// In the order of src/types.ts's `dataTypes`.
constexpr Slot kSlotOfType[] = {
    typed(cpu::Type::kF32, slot<cpu::f32>(Role::kInput)),
    typed(cpu::Type::kF64, slot<cpu::f64>(Role::kInput)),
    typed(cpu::Type::kF16, slot<cpu::f16>(Role::kInput)),
    typed(cpu::Type::kBf16, slot<cpu::bf16>(Role::kInput)),
    typed(cpu::Type::kI8, slot<cpu::i8>(Role::kInput)),
    typed(cpu::Type::kI32, slot<cpu::i32>(Role::kInput)),
    typed(cpu::Type::kF8E4M3Fnuz, kByte),
    typed(cpu::Type::kF8E5M2Fnuz, kByte),
    typed(cpu::Type::kF8E4M3, kByte),
    typed(cpu::Type::kF8E5M2, kByte),
};

// In the order of cpu::Type.
constexpr const char* kTypeNames[] = {"f32",          "f64",     "cf32",    "cf64",
                                      "f16",          "bf16",    "i8",      "f8_e4m3_fnuz",
                                      "f8_e5m2_fnuz", "f8_e4m3", "f8_e5m2", "i32"};

std::unique_ptr<const Kernel> kernel_of(const double* frame) {
  const Operation& operation = *Operation::all()[static_cast<std::size_t>(frame[frame::kKernel])];
  auto kernel = std::make_unique<Kernel>(Kernel{operation.run,
                                                static_cast<int>(frame[kSlotCount]),
                                                {},
                                                {operation.name},
                                                -1,
                                                operation.describe,
                                                nullptr,
                                                1});
  for (int i = 0; i < kernel->slot_count; ++i) {
    const auto kind = static_cast<int>(frame[kSlotCount + 1 + i]);
    Slot& slot = kernel->slots[i];
    slot = kSlotOfType[kind / kRoles];
    slot.role = static_cast<Role>(kind % kRoles);
  }
  return kernel;
}

struct Footprint {
  double begin;
  double end;
  const Job* job;
  bool written;
};

void add_footprints(const Job& job, std::vector<Footprint>& footprints) {
  const Call& call = job.call();
  for (int i = 0; i < call.kernel().slot_count; ++i) {
    const Slot& slot = call.kernel().slots[i];
    if (slot.role == Role::kScalar && call.number(i, 2) != 0) {
      footprints.push_back({call.number(i, 2), call.number(i, 2) + slot.bytes, &job, false});
    } else if (slot.role >= Role::kInput && call.extent(i) > 0) {
      const auto begin = static_cast<double>(reinterpret_cast<std::uintptr_t>(call.member(i, 0)));
      const double span =
          call.extent(i) + static_cast<double>(call.batch_count() - 1) * call.stride(i);
      footprints.push_back({begin, begin + span * slot.bytes, &job, slot.role == Role::kOutput});
    }
  }
}

// Whether no job touches what another writes.
bool independent(const std::vector<Job>& jobs) {
  std::vector<Footprint> all;
  for (const Job& job : jobs) add_footprints(job, all);
  std::ranges::sort(all, {}, &Footprint::begin);
  for (auto low = all.begin(); low != all.end(); ++low) {
    for (auto high = low + 1; high != all.end() && high->begin < low->end; ++high) {
      if (high->job != low->job && (high->written || low->written)) return false;
    }
  }
  return true;
}

double work_of(const Job& job) {
  return job.call().flops() * static_cast<double>(job.call().batch_count());
}

}  // namespace

cpu::Type type_from_code(int code) { return static_cast<cpu::Type>(kSlotOfType[code].type); }

Job::Job(const double* frame) : kernel_(kernel_of(frame)), call_(*kernel_, frame) {}

bool Job::describe(RocjsLibraryCall& out) const {
  // What the operation does not say follows from its frame.
  out.flops = call_.flops();
  out.bytes = 0;
  const char* type = nullptr;
  for (int i = 0; i < kernel_->slot_count; ++i) {
    const Slot& slot = kernel_->slots[i];
    if (slot.role < Role::kInput) continue;
    out.bytes += call_.extent(i) * slot.bytes;
    if (type == nullptr) type = kTypeNames[slot.type];
  }
  if (!call_.describe(out)) return false;
  out.library = "hipblaslt";
  if (out.type == nullptr) out.type = type;
  return true;
}

bool Group::describe(RocjsLibraryCall& out) const {
  if (!jobs.front().describe(out)) return false;
  out.name = "groupedGemm";
  for (std::size_t i = 1; i < jobs.size(); ++i) {
    RocjsLibraryCall member{};
    jobs[i].describe(member);
    out.batch_count += member.batch_count;
    out.flops += member.flops;
    out.bytes += member.bytes;
  }
  return true;
}

void Group::run(const cpu::Context& context) const {
  const double total = std::accumulate(
      jobs.begin(), jobs.end(), 0.0, [](double sum, const Job& job) { return sum + work_of(job); });
  const bool share = context.threads > 1 && total >= kWorthSharing && independent(jobs);
  // A job that is more than a thread's share, or can keep all threads busy, gets them all.
  const double large = std::min(kLargeMember, total / context.threads);
  std::vector<const Job*> small;
  for (const Job& job : jobs) {
    if (share && work_of(job) <= large) {
      small.push_back(&job);
    } else {
      job.run(context);
    }
  }
  std::ranges::sort(small, std::ranges::greater{}, [](const Job* job) { return work_of(*job); });
  const cpu::Context serial = context.serial();
  context.parallel(std::ssize(small), [&](Index i) { small[i]->run(serial); });
}

}  // namespace rocjs::binding
