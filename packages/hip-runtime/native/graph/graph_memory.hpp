// The memory of allocation nodes.
//
// A node's address is fixed when it is made, so its block exists for as long as any graph names it.
// Launches and frees only move it between "allocated" and not, in the order of the calls.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "device/allocation.hpp"

namespace rocjs::graph {

class GraphMemory : public std::enable_shared_from_this<GraphMemory> {
 public:
  GraphMemory(const hipMemAllocNodeParams& parameters, device::AllocationRef block);
  GraphMemory(const GraphMemory&) = delete;
  GraphMemory& operator=(const GraphMemory&) = delete;
  ~GraphMemory();

  static hipError_t create(const hipMemAllocNodeParams& parameters,
                           std::shared_ptr<GraphMemory>& memory);
  // Null unless an allocation node has that address.
  static std::shared_ptr<GraphMemory> find(const void* address);

  static uint64_t usage(int device, hipGraphMemAttributeType attribute);
  // Brings a high-water mark down to the current figure.
  static void reset_usage(int device, hipGraphMemAttributeType attribute);

  const hipMemAllocNodeParams& parameters() const { return parameters_; }
  bool is_allocated() const;
  // False if it was so already. Allocated memory outlives its graphs.
  bool set_allocated(bool allocated);

 private:
  hipMemAllocNodeParams parameters_;
  std::vector<hipMemAccessDesc> access_;
  std::shared_ptr<GraphMemory> self_;  // while allocated
};

// Frees the block that starts at `address`, whether a graph allocated it or not. False if none
// does.
bool free_any(const void* address);

}  // namespace rocjs::graph
