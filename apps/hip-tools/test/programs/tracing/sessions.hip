// flags: -O0 -lrocprofiler64v2
// A session collects calls, and kernels with their counters, while it is active.
#include <rocprofiler/v2/rocprofiler.h>

#include <string>

#include "../kernels/check.h"

#define OK(...) CHECK((__VA_ARGS__) == ROCPROFILER_STATUS_SUCCESS)

__global__ void wanted() {}
__global__ void other() {}

std::string calls;
std::string kernels;

void add_kernel(const rocprofiler_record_profiler_t& kernel, rocprofiler_session_id_t session) {
  const char* name = nullptr;
  OK(rocprofiler_query_kernel_info(ROCPROFILER_KERNEL_NAME, kernel.kernel_id, &name));
  kernels += name;
  CHECK(kernel.kernel_properties.grid_size == 6 * 40 && kernel.counters_count.value == 2);
  CHECK(kernel.timestamps.begin.value <= kernel.timestamps.end.value);
  const auto& waves = kernel.counters[0];
  OK(rocprofiler_query_counter_info(session, ROCPROFILER_COUNTER_NAME, waves.counter_handler,
                                    &name));
  CHECK(std::string(name) == "SQ_WAVES" && waves.value.value == 6 * 2);
  CHECK(kernel.counters[1].value.value > 0);
}

void on_buffer(const rocprofiler_record_header_t* record, const rocprofiler_record_header_t* end,
               rocprofiler_session_id_t session, rocprofiler_buffer_id_t buffer) {
  while (record < end) {
    if (record->kind == ROCPROFILER_TRACER_RECORD) {
      calls += reinterpret_cast<const rocprofiler_record_tracer_t*>(record)->name[3];
    } else {
      add_kernel(*reinterpret_cast<const rocprofiler_record_profiler_t*>(record), session);
    }
    OK(rocprofiler_next_record(record, &record, session, buffer));
  }
}

int main() {
  rocprofiler_session_id_t session;
  rocprofiler_buffer_id_t buffer;
  rocprofiler_filter_id_t trace, count;
  OK(rocprofiler_initialize());
  OK(rocprofiler_create_session(ROCPROFILER_NONE_REPLAY_MODE, &session));
  OK(rocprofiler_create_buffer(session, on_buffer, 0x1000, &buffer));

  const activity_domain_t domains[] = {ACTIVITY_DOMAIN_HIP_API, ACTIVITY_DOMAIN_HSA_API};
  OK(rocprofiler_create_filter(session, ROCPROFILER_API_TRACE, {domains}, 2, &trace, {}));
  const char* counters[] = {"SQ_WAVES", "CPU_TIME_NS", "GRBM_COUNT"};
  const char* names[] = {"want"};
  const auto create_counters = [&](uint64_t how_many) {
    return rocprofiler_create_filter(session, ROCPROFILER_COUNTERS_COLLECTION,
                                     {.counters_names = counters}, how_many, &count,
                                     {ROCPROFILER_FILTER_KERNEL_NAMES, {names}, 1});
  };
  CHECK(strstr(rocprofiler_error_str(create_counters(3)), "GRBM_COUNT is unavailable") != nullptr);
  OK(create_counters(2));
  OK(rocprofiler_set_filter_buffer(session, trace, buffer));
  CHECK(rocprofiler_start_session(session) == ROCPROFILER_STATUS_ERROR_SESSION_MISSING_BUFFER);
  OK(rocprofiler_set_filter_buffer(session, count, buffer));

  wanted<<<1, 1>>>();
  OK(rocprofiler_start_session(session));
  wanted<<<dim3(2, 3), 40>>>();
  other<<<1, 1>>>();
  HIP_OK(hipDeviceSynchronize());
  OK(rocprofiler_terminate_session(session));
  wanted<<<1, 1>>>();
  FINISH();
  OK(rocprofiler_flush_data(session, buffer));
  CHECK(calls == "LLD" && kernels == "wanted()");
  OK(rocprofiler_destroy_session(session));
  OK(rocprofiler_finalize());
}
