#include "device/address_space.hpp"

#include <algorithm>
#include <map>
#include <mutex>
#include <vector>

#include "device/os.hpp"

namespace rocjs::device {
namespace {

using Address = uintptr_t;

Address number(const void* pointer) { return reinterpret_cast<Address>(pointer); }
void* pointer(Address address) { return reinterpret_cast<void*>(address); }

// The addresses themselves, which the table and the leases share.
struct Pages {
  Pages(void* base, size_t bytes) : base(base), bytes(bytes) {}
  Pages(const Pages&) = delete;
  ~Pages() { os::unmap_pages(base, bytes); }

  void* base;
  size_t bytes;
};

struct Reservation {
  size_t bytes;
  std::shared_ptr<Pages> pages;
};

struct Lease final : RocjsAllocation {
  using RocjsAllocation::RocjsAllocation;
  std::vector<std::shared_ptr<Pages>> pages;
};

// Ranges that do not overlap, by their first address.
template <class Range>
class RangeMap : public std::map<Address, Range> {
 public:
  using Iterator = typename std::map<Address, Range>::iterator;

  // Ranges that follow each other with no gap.
  struct Run {
    Iterator first, past;
    Iterator begin() const { return first; }
    Iterator end() const { return past; }
    bool empty() const { return first == past; }
    Address start() const { return first->first; }
    size_t bytes() const { return end_of(*std::prev(past)) - start(); }
  };

  // Those that hold all of some bytes, or none.
  Run covering(Address address, size_t bytes) {
    const Run none{this->end(), this->end()};
    auto past = this->upper_bound(address);
    if (past == this->begin() || bytes > UINTPTR_MAX - address) return none;
    const auto first = std::prev(past);
    for (Address reached = end_of(*first); reached < address + bytes; reached = end_of(*past++)) {
      if (past == this->end() || past->first != reached) return none;
    }
    return {first, past};
  }

  // Those that are exactly some bytes, or none.
  Run exactly(Address address, size_t bytes) {
    const Run run = covering(address, bytes);
    const bool whole = !run.empty() && run.start() == address && run.bytes() == bytes;
    return whole ? run : Run{this->end(), this->end()};
  }

  bool overlaps(Address address, size_t bytes) {
    const auto past = this->lower_bound(address + bytes);
    return past != this->begin() && end_of(*std::prev(past)) > address;
  }

 private:
  static Address end_of(const std::pair<const Address, Range>& entry) {
    return entry.first + entry.second.bytes;
  }
};

struct AddressSpace {
  std::mutex mutex;
  RangeMap<Reservation> reservations;
  RangeMap<Mapping> mappings;

  bool is_leased(Address address, size_t bytes) {
    const auto under = reservations.covering(address, bytes);
    return std::any_of(under.begin(), under.end(),
                       [](const auto& entry) { return entry.second.pages.use_count() > 1; });
  }

  os::Protection protection(Address address, size_t bytes, hipMemAccessFlags access) {
    if (access == hipMemAccessFlagsProtReadWrite || is_leased(address, bytes)) {
      return os::Protection::kReadWrite;
    }
    return access == hipMemAccessFlagsProtRead ? os::Protection::kRead : os::Protection::kNone;
  }
};

AddressSpace& space() {
  static AddressSpace& instance = *new AddressSpace;
  return instance;
}

}  // namespace

PhysicalMemory::~PhysicalMemory() {
  os::close_file(file);
  refund_memory(bytes);
}

void* reserve_addresses(size_t bytes, size_t alignment, void* wish) {
  void* base = os::reserve_pages(bytes, alignment, wish);
  if (base == nullptr) return nullptr;
  Reservation reservation{bytes, std::make_shared<Pages>(base, bytes)};
  const std::lock_guard lock(space().mutex);
  space().reservations.emplace(number(base), std::move(reservation));
  return base;
}

hipError_t free_addresses(void* base, std::optional<size_t> bytes) {
  const std::lock_guard lock(space().mutex);
  auto& [mutex, reservations, mappings] = space();
  const auto found = reservations.find(number(base));
  if (found == reservations.end()) return hipErrorInvalidValue;
  const size_t reserved = found->second.bytes;
  if (bytes.value_or(reserved) != reserved) return hipErrorInvalidValue;
  // The pages stay as they are for whatever has leased them.
  mappings.erase(mappings.lower_bound(number(base)), mappings.lower_bound(number(base) + reserved));
  reservations.erase(found);
  return hipSuccess;
}

hipError_t map_memory(void* address, size_t bytes, std::shared_ptr<PhysicalMemory> memory,
                      size_t offset) {
  if (offset > memory->bytes || bytes > memory->bytes - offset) return hipErrorInvalidValue;
  const std::lock_guard lock(space().mutex);
  const auto under = space().reservations.covering(number(address), bytes);
  if (std::distance(under.begin(), under.end()) != 1 ||
      space().mappings.overlaps(number(address), bytes)) {
    return hipErrorInvalidValue;
  }
  const auto protection = space().protection(number(address), bytes, hipMemAccessFlagsProtNone);
  if (!os::map_file(address, bytes, memory->file, offset, protection)) return hipErrorOutOfMemory;
  space().mappings.emplace(number(address), Mapping{bytes, std::move(memory), {}});
  return hipSuccess;
}

hipError_t unmap_memory(void* address, size_t bytes) {
  const std::lock_guard lock(space().mutex);
  const auto run = space().mappings.exactly(number(address), bytes);
  if (run.empty()) return hipErrorInvalidValue;
  const auto protection = space().protection(run.start(), bytes, hipMemAccessFlagsProtNone);
  if (!os::blank_pages(address, bytes, protection)) return hipErrorOutOfMemory;
  space().mappings.erase(run.begin(), run.end());
  return hipSuccess;
}

hipError_t set_mapping_access(void* address, size_t bytes, AccessList list) {
  const std::lock_guard lock(space().mutex);
  const auto run = space().mappings.exactly(number(address), bytes);
  if (run.empty()) return hipErrorInvalidValue;
  for (auto& [start, mapping] : run) {
    Access access = mapping.access;
    access.set(list);
    // The devices share the page tables, so each gets what any of them may do.
    const auto protection = space().protection(start, mapping.bytes, access.of());
    if (!os::protect_pages(pointer(start), mapping.bytes, protection)) return hipErrorOutOfMemory;
    mapping.access = access;
  }
  return hipSuccess;
}

std::optional<Mapping> find_mapping(const void* address) {
  const std::lock_guard lock(space().mutex);
  const auto run = space().mappings.covering(number(address), 1);
  return run.empty() ? std::nullopt : std::optional(run.first->second);
}

Claim claim_mapped(const void* address, size_t bytes, hipMemAccessFlags access) {
  const std::lock_guard lock(space().mutex);
  auto& [mutex, reservations, mappings] = space();
  const auto run = mappings.covering(number(address), bytes);
  const auto allows = [&](const auto& entry) { return entry.second.access.of() >= access; };
  if (run.empty() || !std::all_of(run.begin(), run.end(), allows)) {
    return {nullptr, reservations.overlaps(number(address), 1)};
  }
  auto lease = std::make_unique<Lease>(pointer(run.start()), run.bytes(), MemoryKind::kMapped);
  lease->device = run.first->second.memory->properties.location.id;
  for (const auto& [start, reservation] : reservations.covering(run.start(), run.bytes())) {
    lease->pages.push_back(reservation.pages);
  }
  return {AllocationRef(lease.release())};
}

}  // namespace rocjs::device
