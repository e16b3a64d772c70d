// The domains and operations of the C APIs, in terms of the engine's.
#pragma once

#include <roctracer/roctracer.h>

#include <optional>
#include <vector>

#include "abi/decoder.hpp"
#include "engine/name_table.hpp"

namespace rocjs::tracer {

// For an `op`: all those of the domain. It is HIP_API_ID_ANY.
constexpr uint32_t kAnyOp = 0xffff;

struct Selected {
  Domain domain;
  int operation;
};

// None, for a domain that stays silent. Throws a Failure if there is no such domain or op.
std::vector<Selected> select_ops(uint32_t domain, uint32_t op);

// An entry's `op` and `kind` in an activity_record_t.
struct PublicOp {
  uint32_t op;
  uint32_t kind;
};
PublicOp public_op(const Entry& entry);

// Those of the kernels that records have named.
NameTable& kernel_names();

}  // namespace rocjs::tracer
