// Virtual memory management: reserved addresses, and the memory that is mapped into them.
//
// Work that uses mapped memory holds a lease on the reservations under it. While one is out, as it
// is for as long as a graph keeps such work, their pages stay readable and writable whatever the
// program unmaps or protects: the work may compute nothing of use, but it cannot fault.
#pragma once

#include <optional>

#include "device/access.hpp"
#include "device/allocation.hpp"

namespace rocjs::device {

// What hipMemCreate makes.
struct PhysicalMemory {
  // Takes over the file, and the charge for its bytes.
  PhysicalMemory(int file, size_t bytes, const hipMemAllocationProp& properties)
      : file(file), bytes(bytes), properties(properties) {}
  PhysicalMemory(const PhysicalMemory&) = delete;
  ~PhysicalMemory();

  const int file;
  const size_t bytes;
  const hipMemAllocationProp properties;
  const hipMemGenericAllocationHandle_t handle =
      reinterpret_cast<hipMemGenericAllocationHandle_t>(next_handle());
};

struct Mapping {
  size_t bytes;
  std::shared_ptr<PhysicalMemory> memory;
  Access access;
};

// Null on failure. `alignment` is a power of two, and at least a page.
void* reserve_addresses(size_t bytes, size_t alignment, void* wish);
// Forgets a reservation and its mappings. Without `bytes`, it may be of any size.
hipError_t free_addresses(void* base, std::optional<size_t> bytes);

hipError_t map_memory(void* address, size_t bytes, std::shared_ptr<PhysicalMemory> memory,
                      size_t offset);
// Both take a run of whole mappings.
hipError_t unmap_memory(void* address, size_t bytes);
hipError_t set_mapping_access(void* address, size_t bytes, AccessList list);

// The mapping that `address` points into.
std::optional<Mapping> find_mapping(const void* address);

// `claim`, for reserved addresses. The lease covers all the mappings that the range touches.
Claim claim_mapped(const void* address, size_t bytes, hipMemAccessFlags access);

}  // namespace rocjs::device
