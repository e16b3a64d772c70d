#include "abi/operations.hpp"

#include <roctracer/roctracer_ext.h>

#include <algorithm>
#include <string>

#include "abi/failure.hpp"
#include "engine/callbacks.hpp"
#include "engine/libraries.hpp"

namespace rocjs::tracer {
namespace {

constexpr std::array kRoctxNames{"roctxMarkA", "roctxRangePushA", "roctxRangePop",
                                 "roctxRangeStartA", "roctxRangeStop"};

// By hip_op_id_t.
constexpr std::array kOpNames{"DISPATCH", "COPY", "BARRIER", "BLAS"};

struct DeviceWork {
  const char* name;
  RocjsOperationKind operation;
  int direction;
  PublicOp code;  // The kinds are ROCm's, where it has one.
};

constexpr std::array<DeviceWork, 8> kDeviceWork{{
    {"KernelExecution", ROCJS_OPERATION_KERNEL, 0, {0, 0x11f0}},
    {"CopyHostToHost", ROCJS_OPERATION_COPY, 0, {1, 0x11f2}},
    {"CopyHostToDevice", ROCJS_OPERATION_COPY, 1, {1, 0x11f4}},
    {"CopyDeviceToHost", ROCJS_OPERATION_COPY, 2, {1, 0x11f3}},
    {"CopyDeviceToDevice", ROCJS_OPERATION_COPY, 3, {1, 0x11f5}},
    {"FillBuffer", ROCJS_OPERATION_FILL, 0, {1, 0x1207}},
    {"HostFunction", ROCJS_OPERATION_HOST, 0, {2, 0x11fe}},
    {"BlasExecution", ROCJS_OPERATION_LIBRARY, 0, {3, 0x11f1}},
}};

std::optional<Domain> domain_of(uint32_t domain) {
  const auto* found = std::find(kPublicDomains.begin(), kPublicDomains.end(), domain);
  if (found != kPublicDomains.end()) return Domain(found - kPublicDomains.begin());
  if (domain < ACTIVITY_DOMAIN_NUMBER) return std::nullopt;
  throw Failure{ROCTRACER_STATUS_BAD_DOMAIN, "there is no domain " + std::to_string(domain)};
}

// Null past the last.
const char* find_name(uint32_t domain, uint32_t op) {
  const auto in = [&](const auto& names) { return op < names.size() ? names[op] : nullptr; };
  if (domain == ACTIVITY_DOMAIN_EXT_API) return in(std::array{"MARK", "EXTERN_ID"});
  const auto own = domain_of(domain);
  if (own == kHipApi) return op < hip_functions().size() ? hip_functions()[op].name : nullptr;
  if (own == kHipOps) return in(kOpNames);
  if (own == kRoctx) return in(kRoctxNames);
  return own == kBlas ? blas_function_name(op) : nullptr;
}

[[noreturn]] void no_such(uint32_t domain, const std::string& op) {
  throw Failure{ROCTRACER_STATUS_BAD_PARAMETER,
                "domain " + std::to_string(domain) + " has no operation " + op};
}

const char* name_of(uint32_t domain, uint32_t op, uint32_t kind) {
  for (const DeviceWork& work : kDeviceWork) {
    const bool same = work.code.op == op && work.code.kind == kind;
    if (same && domain == ACTIVITY_DOMAIN_HIP_OPS) return work.name;
  }
  const char* name = find_name(domain, op);
  if (name == nullptr) no_such(domain, std::to_string(op));
  return name;
}

PublicOp code_of(uint32_t domain, std::string_view name) {
  if (domain == ACTIVITY_DOMAIN_BLAS) return {blas_function_id(name), 0};
  for (const DeviceWork& work : kDeviceWork) {
    if (work.name == name && domain == ACTIVITY_DOMAIN_HIP_OPS) return work.code;
  }
  for (uint32_t op = 0; const char* each = find_name(domain, op); ++op) {
    if (each == name) return {op, 0};
  }
  no_such(domain, std::string(name));
}

}  // namespace

std::vector<Selected> select_ops(uint32_t domain, uint32_t op) {
  const auto own = domain_of(domain);
  if (!own) return {};
  if (op == kAnyOp) return {{*own, kEveryOperation}};
  name_of(domain, op, 0);
  if (own != kHipOps) return {{*own, static_cast<int>(op)}};
  std::vector<Selected> selected;
  for (const DeviceWork& work : kDeviceWork) {
    if (work.code.op == op) selected.push_back({kHipOps, work.operation});
  }
  return selected;
}

PublicOp public_op(const Entry& entry) {
  for (const DeviceWork& work : kDeviceWork) {
    const bool same =
        work.operation == entry.operation.kind && work.direction == entry.operation.direction;
    if (same && entry.domain == kHipOps) return work.code;
  }
  return {entry.head.operation, 0};
}

NameTable& kernel_names() {
  static auto& names = *new NameTable;
  return names;
}

}  // namespace rocjs::tracer

using namespace rocjs::tracer;

const char* roctracer_op_string(uint32_t domain, uint32_t op, uint32_t kind) {
  const char* name = nullptr;
  attempt(__func__, [&] { name = name_of(domain, op, kind); });
  return name;
}

roctracer_status_t roctracer_op_code(uint32_t domain, const char* str, uint32_t* op,
                                     uint32_t* kind) {
  return attempt(__func__, [&] {
    const PublicOp code = code_of(domain, required(str, "str"));
    *required(op, "op") = code.op;
    if (kind != nullptr) *kind = code.kind;
  });
}
