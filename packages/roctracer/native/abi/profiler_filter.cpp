#include "abi/profiler_filter.hpp"

#include <algorithm>
#include <rocjs/limits.hpp>

#include "abi/failure.hpp"
#include "engine/callbacks.hpp"
#include "engine/guarded.hpp"
#include "engine/libraries.hpp"

namespace rocjs::tracer {
namespace {

using Instance = rocprofiler_record_counter_instance_t;

constexpr uint64_t kWaveSize = limits::kWarpSize;

// The engine's counters, and then those that follow from the launch.
constexpr std::array kCounterNames{"CPU_TIME_NS",
                                   "CPU_PAGE_FAULTS",
                                   "CPU_CYCLES",
                                   "CPU_INSTRUCTIONS",
                                   "CPU_CACHE_REFERENCES",
                                   "CPU_CACHE_MISSES",
                                   "CPU_BRANCHES",
                                   "CPU_BRANCH_MISSES",
                                   "SQ_WAVES",
                                   "WORK_ITEMS",
                                   "WORKGROUPS"};

uint64_t counter_id(std::string_view name) {
  const unsigned available = available_counters() | ~0U << kCounters;
  std::string list;
  for (uint64_t id = 0; id < kCounterNames.size(); ++id) {
    if ((available >> id & 1U) == 0) continue;
    if (kCounterNames[id] == name) return id;
    list.append(" ").append(kCounterNames[id]);
  }
  throw Failure{ROCPROFILER_STATUS_ERROR_COUNTER_NOT_FOUND,
                std::string(name) + " is unavailable on the CPU device, which has:" + list};
}

std::vector<std::string> texts(const char* const* list, uint64_t count, const char* name) {
  std::vector<std::string> copies;
  for (uint64_t i = 0; i < count; ++i) {
    copies.emplace_back(required(required(list, name, kInvalid)[i], name, kInvalid));
  }
  return copies;
}

std::vector<Selected> select_apis(std::span<const activity_domain_t> domains,
                                  const std::vector<std::string>& functions) {
  std::vector<Selected> selected;
  for (const activity_domain_t domain : domains) {
    if (domain >= ACTIVITY_DOMAIN_NUMBER && domain != ACTIVITY_DOMAIN_BLAS) {
      throw Failure{kInvalid, "there is no domain " + std::to_string(domain)};
    }
    if (domain != ACTIVITY_DOMAIN_HIP_API || functions.empty()) {
      for (const Selected& each : select_ops(domain, kAnyOp)) selected.push_back(each);
      continue;
    }
    for (const std::string& name : functions) {
      selected.push_back({kHipApi, hip_function_id(name)});
      if (selected.back().operation < 0) throw Failure{kInvalid, "HIP has no function " + name};
    }
  }
  return selected;
}

rocprofiler_record_header_t new_header(rocprofiler_record_kind_t kind) {
  static std::atomic<uint64_t> next{1};
  return {kind, {next++}};
}

rocprofiler_record_tracer_t trace_record(const Entry& entry) {
  const auto& [domain, thread_id, head, operation, counts, message] = entry;
  const auto [op, kind] = public_op(entry);
  const char* name = roctracer_op_string(kPublicDomains[domain], op, kind);
  for (const char* own : {operation.name, operation.call.name, message}) {
    if (own != nullptr) name = own;
  }
  return {new_header(ROCPROFILER_TRACER_RECORD),
          {head.external_id.value_or(0)},
          {op},
          kPublicDomains[domain],
          {head.id},
          {{head.begin}, {head.end}},
          {static_cast<uint64_t>(operation.device)},
          {operation.stream},
          {thread_id},
          name};
}

// Adds the kernel's counters to `instances`, which must have room for them.
rocprofiler_record_profiler_t kernel_record(const Entry& entry, std::span<const uint64_t> counters,
                                            std::vector<Instance>& instances) {
  const auto& [domain, thread_id, head, operation, counts, message] = entry;
  const auto volume = [](const uint32_t* size) { return uint64_t{size[0]} * size[1] * size[2]; };
  const uint64_t groups = volume(operation.grid);
  const uint64_t group_size = volume(operation.block);
  const uint64_t waves = groups * ((group_size + kWaveSize - 1) / kWaveSize);
  const std::array of_launch{waves, groups * group_size, groups};
  const size_t first = instances.size();
  for (const uint64_t id : counters) {
    if (id < kCounters && (counts.present >> id & 1U) == 0) continue;
    const uint64_t value = id < kCounters ? counts.values[id] : of_launch[id - kCounters];
    instances.push_back({{id}, {static_cast<double>(value)}});
  }
  return {new_header(ROCPROFILER_PROFILER_RECORD),
          {kernel_names().id(operation.name)},
          {static_cast<uint64_t>(operation.device)},
          {operation.stream},
          {{head.begin}, {head.end}},
          instances.data() + first,
          {instances.size() - first},
          {groups * group_size, group_size, operation.shared_bytes, kWaveSize},
          {thread_id},
          {head.id}};
}

bool is_wanted(const ProfilerFilter& filter, std::string_view kernel) {
  const auto in_kernel = [&](const std::string& part) { return kernel.find(part) != kernel.npos; };
  return filter.kernels.empty() || std::ranges::any_of(filter.kernels, in_kernel);
}

void deliver(const ProfilerFilter& filter, ProfilerBuffer& buffer, std::span<const Entry> entries) {
  std::vector<ProfilerRecord> records;
  std::vector<Instance> instances;
  instances.reserve(entries.size() * filter.counters.size());
  for (const Entry& entry : entries) {
    if (filter.kind == ROCPROFILER_API_TRACE) {
      records.push_back({.trace = trace_record(entry)});
    } else if (is_wanted(filter, entry.operation.name)) {
      records.push_back({.kernel = kernel_record(entry, filter.counters, instances)});
    }
  }
  const size_t capacity = std::max<size_t>(buffer.bytes / sizeof(ProfilerRecord), 1);
  const auto at = [&](size_t i) {
    return reinterpret_cast<const rocprofiler_record_header_t*>(records.data() +
                                                                std::min(i, records.size()));
  };
  const std::lock_guard lock(buffer.delivering);
  for (size_t i = 0; i < records.size(); i += capacity) {
    guarded([&] { buffer.callback(at(i), at(i + capacity), buffer.session, buffer.id); });
  }
}

}  // namespace

const char* profiler_counter_name(uint64_t id) {
  return id < kCounterNames.size() ? kCounterNames[id] : nullptr;
}

ProfilerFilter::ProfilerFilter(rocprofiler_filter_kind_t kind, rocprofiler_filter_data_t data,
                               uint64_t count, const rocprofiler_filter_property_t& property)
    : kind(kind) {
  constexpr int kUnsupported = ROCPROFILER_STATUS_ERROR_FILTER_NOT_SUPPORTED;
  const bool traces = kind == ROCPROFILER_API_TRACE;
  const auto fitting =
      traces ? ROCPROFILER_FILTER_HIP_TRACER_API_FUNCTIONS : ROCPROFILER_FILTER_KERNEL_NAMES;
  if (property.data_count > 0 && property.kind != fitting) {
    throw Failure{kUnsupported, "the property does not fit this kind of filter"};
  }
  const auto names = texts(property.name_regex, property.data_count, "the property's names");
  if (traces) {
    if (count > 0)
      selected = select_apis({required(data.trace_apis, "trace_apis", kInvalid), count}, names);
    return;
  }
  if (kind == ROCPROFILER_COUNTERS_COLLECTION) {
    for (const std::string& name : texts(data.counters_names, count, "counters_names")) {
      counters.push_back(counter_id(name));
      if (counters.back() < kCounters) measured |= 1U << counters.back();
    }
  } else if (kind != ROCPROFILER_DISPATCH_TIMESTAMPS_COLLECTION) {
    throw Failure{kUnsupported, "the CPU device has no filter of kind " + std::to_string(kind)};
  }
  selected = {{kHipOps, ROCJS_OPERATION_KERNEL}};
  kernels = names;
}

std::shared_ptr<Consumer> ProfilerFilter::open(
    const std::shared_ptr<ProfilerBuffer>& buffer) const {
  auto consumer = Consumer::open(buffer->bytes, false, [filter = *this, buffer](auto entries) {
    deliver(filter, *buffer, entries);
  });
  Pool& pool = consumer->pool();
  pool.set_running(false);
  pool.want_counters(measured);
  for (const Selected& each : selected) pool.subscribe(each.domain, each.operation, true);
  return consumer;
}

}  // namespace rocjs::tracer
