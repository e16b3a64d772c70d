// A filter of rocprofiler.h: what it selects, and the records that it makes.
#pragma once

#include <rocprofiler/v2/rocprofiler.h>

#include <atomic>
#include <mutex>
#include <string>
#include <vector>

#include "abi/consumer.hpp"
#include "abi/operations.hpp"

namespace rocjs::tracer {

constexpr int kInvalid = ROCPROFILER_STATUS_ERROR_INVALID_ARGUMENTS;

// Records of both kinds are this far apart in a buffer.
union ProfilerRecord {
  rocprofiler_record_profiler_t kernel;
  rocprofiler_record_tracer_t trace;
};

struct ProfilerBuffer {
  rocprofiler_session_id_t session;
  rocprofiler_buffer_id_t id;
  rocprofiler_buffer_callback_t callback;
  size_t bytes;
  std::recursive_mutex delivering{};  // Several filters may share the buffer.
};

// Null if no counter has that id.
const char* profiler_counter_name(uint64_t id);

struct ProfilerFilter {
  // Throws a Failure if an argument is bad.
  ProfilerFilter(rocprofiler_filter_kind_t kind, rocprofiler_filter_data_t data, uint64_t count,
                 const rocprofiler_filter_property_t& property);

  // A pool, not yet running, that delivers what the filter selects to a buffer.
  [[nodiscard]] std::shared_ptr<Consumer> open(const std::shared_ptr<ProfilerBuffer>& buffer) const;

  rocprofiler_filter_kind_t kind;
  std::vector<Selected> selected;
  std::vector<uint64_t> counters;
  CounterSet measured = 0;
  std::vector<std::string> kernels;  // parts of their names
};

}  // namespace rocjs::tracer
