/* Profiling sessions. They live in libroctracer64, and are independent of roctracer's pools and
 * of roctracer_stop. */
#ifndef ROCJS_ROCPROFILER_V2_H_
#define ROCJS_ROCPROFILER_V2_H_

#include <roctracer/roctracer.h>

#define ROCPROFILER_VERSION_MAJOR 2
#define ROCPROFILER_VERSION_MINOR 0

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

typedef enum rocprofiler_status_t {
  ROCPROFILER_STATUS_SUCCESS = 0,
  ROCPROFILER_STATUS_ERROR = -1,
  ROCPROFILER_STATUS_ERROR_ALREADY_INITIALIZED = -2,
  ROCPROFILER_STATUS_ERROR_NOT_INITIALIZED = -3,
  ROCPROFILER_STATUS_ERROR_SESSION_MISSING_BUFFER = -4,
  ROCPROFILER_STATUS_ERROR_SESSION_NOT_FOUND = -5,
  ROCPROFILER_STATUS_ERROR_BUFFER_NOT_FOUND = -6,
  ROCPROFILER_STATUS_ERROR_FILTER_NOT_FOUND = -7,
  ROCPROFILER_STATUS_ERROR_KERNEL_NOT_FOUND = -8,
  ROCPROFILER_STATUS_ERROR_COUNTER_NOT_FOUND = -9,
  ROCPROFILER_STATUS_ERROR_HAS_ACTIVE_SESSION = -10,
  ROCPROFILER_STATUS_ERROR_SESSION_NOT_ACTIVE = -11,
  ROCPROFILER_STATUS_ERROR_FILTER_NOT_SUPPORTED = -12,
  ROCPROFILER_STATUS_ERROR_INVALID_ARGUMENTS = -13
} rocprofiler_status_t;

typedef struct rocprofiler_handle_t {
  uint64_t handle;
} rocprofiler_session_id_t, rocprofiler_buffer_id_t, rocprofiler_record_id_t,
    rocprofiler_kernel_id_t, rocprofiler_counter_id_t, rocprofiler_agent_id_t,
    rocprofiler_queue_id_t;

typedef struct rocprofiler_value_t {
  uint64_t value;
} rocprofiler_filter_id_t, rocprofiler_timestamp_t, rocprofiler_thread_id_t,
    rocprofiler_correlation_id_t, rocprofiler_record_counters_instances_count_t;

typedef enum rocprofiler_replay_mode_t {
  ROCPROFILER_NONE_REPLAY_MODE = -1
} rocprofiler_replay_mode_t;

typedef enum rocprofiler_filter_kind_t {
  ROCPROFILER_DISPATCH_TIMESTAMPS_COLLECTION = 1,
  ROCPROFILER_DISPATCH_TIMESTAMP_COLLECTION = ROCPROFILER_DISPATCH_TIMESTAMPS_COLLECTION,
  ROCPROFILER_COUNTERS_COLLECTION = 2,
  ROCPROFILER_API_TRACE = 6
} rocprofiler_filter_kind_t;

typedef activity_domain_t rocprofiler_tracer_activity_domain_t;

/* The counters are those that `rocprof --list-basic` gives for a launch or for the processor. */
typedef union rocprofiler_filter_data_t {
  const rocprofiler_tracer_activity_domain_t* trace_apis;
  const char** counters_names;
} rocprofiler_filter_data_t;

typedef enum rocprofiler_filter_property_kind_t {
  ROCPROFILER_FILTER_HIP_TRACER_API_FUNCTIONS = 2, /* an API trace keeps only these functions */
  ROCPROFILER_FILTER_KERNEL_NAMES = 5 /* the others keep kernels whose names contain one of these */
} rocprofiler_filter_property_kind_t;

/* With a count of 0, it narrows nothing. */
typedef struct rocprofiler_filter_property_t {
  rocprofiler_filter_property_kind_t kind;
  __extension__ union {
    const char** name_regex;
    const char** hip_functions_names;
  };
  uint64_t data_count;
} rocprofiler_filter_property_t;

typedef enum rocprofiler_record_kind_t {
  ROCPROFILER_PROFILER_RECORD = 0,
  ROCPROFILER_TRACER_RECORD = 1
} rocprofiler_record_kind_t;

typedef struct rocprofiler_record_header_t {
  rocprofiler_record_kind_t kind;
  rocprofiler_record_id_t id;
} rocprofiler_record_header_t;

typedef struct rocprofiler_record_header_timestamp_t {
  rocprofiler_timestamp_t begin;
  rocprofiler_timestamp_t end;
} rocprofiler_record_header_timestamp_t;

typedef struct rocprofiler_record_counter_instance_t {
  rocprofiler_counter_id_t counter_handler;
  struct {
    double value;
  } value;
} rocprofiler_record_counter_instance_t;

typedef struct rocprofiler_kernel_properties_t {
  uint64_t grid_size; /* in work-items, as the workgroup's size is */
  uint64_t workgroup_size;
  uint64_t lds_size;
  uint64_t wave_size;
} rocprofiler_kernel_properties_t;

/* A kernel's run. What a record points to lasts until the buffer's callback returns. */
typedef struct rocprofiler_record_profiler_t {
  rocprofiler_record_header_t header;
  rocprofiler_kernel_id_t kernel_id;
  rocprofiler_agent_id_t gpu_id;
  rocprofiler_queue_id_t queue_id;
  rocprofiler_record_header_timestamp_t timestamps;
  const rocprofiler_record_counter_instance_t* counters;
  rocprofiler_record_counters_instances_count_t counters_count;
  rocprofiler_kernel_properties_t kernel_properties;
  rocprofiler_thread_id_t thread_id;
  rocprofiler_correlation_id_t correlation_id;
} rocprofiler_record_profiler_t;

/* A call or an operation. `name` is its own, or a kernel's, or a roctx message. */
typedef struct rocprofiler_record_tracer_t {
  rocprofiler_record_header_t header;
  struct {
    uint64_t id;
  } external_id, operation_id;
  rocprofiler_tracer_activity_domain_t domain;
  rocprofiler_correlation_id_t correlation_id;
  rocprofiler_record_header_timestamp_t timestamps;
  rocprofiler_agent_id_t agent_id;
  rocprofiler_queue_id_t queue_id;
  rocprofiler_thread_id_t thread_id;
  const char* name;
} rocprofiler_record_tracer_t;

typedef void (*rocprofiler_buffer_callback_t)(const rocprofiler_record_header_t* begin,
                                              const rocprofiler_record_header_t* end,
                                              rocprofiler_session_id_t session_id,
                                              rocprofiler_buffer_id_t buffer_id);

typedef enum rocprofiler_kernel_info_kind_t {
  ROCPROFILER_KERNEL_NAME = 0
} rocprofiler_kernel_info_kind_t;
typedef enum rocprofiler_counter_info_kind_t {
  ROCPROFILER_COUNTER_NAME = 0
} rocprofiler_counter_info_kind_t;

uint32_t rocprofiler_version_major(void);
uint32_t rocprofiler_version_minor(void);
/* For the status of this thread's last failure, the text says exactly what was wrong. */
const char* rocprofiler_error_str(rocprofiler_status_t status);
rocprofiler_status_t rocprofiler_get_timestamp(rocprofiler_timestamp_t* timestamp);

rocprofiler_status_t rocprofiler_initialize(void);
/* Destroys the sessions that are left. */
rocprofiler_status_t rocprofiler_finalize(void);

rocprofiler_status_t rocprofiler_create_session(rocprofiler_replay_mode_t replay_mode,
                                                rocprofiler_session_id_t* session_id);
/* Flushes the session's buffers first. */
rocprofiler_status_t rocprofiler_destroy_session(rocprofiler_session_id_t session_id);
rocprofiler_status_t rocprofiler_start_session(rocprofiler_session_id_t session_id);
/* Work that was submitted during the session is recorded when it ends. It can be started again. */
rocprofiler_status_t rocprofiler_terminate_session(rocprofiler_session_id_t session_id);

rocprofiler_status_t rocprofiler_create_buffer(rocprofiler_session_id_t session_id,
                                               rocprofiler_buffer_callback_t buffer_callback,
                                               size_t buffer_size,
                                               rocprofiler_buffer_id_t* buffer_id);
rocprofiler_status_t rocprofiler_flush_data(rocprofiler_session_id_t session_id,
                                            rocprofiler_buffer_id_t buffer_id);
rocprofiler_status_t rocprofiler_next_record(const rocprofiler_record_header_t* record,
                                             const rocprofiler_record_header_t** next,
                                             rocprofiler_session_id_t session_id,
                                             rocprofiler_buffer_id_t buffer_id);

/* A filter replaces the session's earlier one of the same kind. */
rocprofiler_status_t rocprofiler_create_filter(rocprofiler_session_id_t session_id,
                                               rocprofiler_filter_kind_t filter_kind,
                                               rocprofiler_filter_data_t data, uint64_t data_count,
                                               rocprofiler_filter_id_t* filter_id,
                                               rocprofiler_filter_property_t property);
rocprofiler_status_t rocprofiler_set_filter_buffer(rocprofiler_session_id_t session_id,
                                                   rocprofiler_filter_id_t filter_id,
                                                   rocprofiler_buffer_id_t buffer_id);
rocprofiler_status_t rocprofiler_destroy_filter(rocprofiler_session_id_t session_id,
                                                rocprofiler_filter_id_t filter_id);

/* The names last as long as the process. A size does not count the NUL. */
rocprofiler_status_t rocprofiler_query_kernel_info_size(rocprofiler_kernel_info_kind_t kind,
                                                        rocprofiler_kernel_id_t kernel_id,
                                                        size_t* data_size);
rocprofiler_status_t rocprofiler_query_kernel_info(rocprofiler_kernel_info_kind_t kind,
                                                   rocprofiler_kernel_id_t kernel_id,
                                                   const char** data);
rocprofiler_status_t rocprofiler_query_counter_info_size(rocprofiler_session_id_t session_id,
                                                         rocprofiler_counter_info_kind_t kind,
                                                         rocprofiler_counter_id_t counter_id,
                                                         size_t* data_size);
rocprofiler_status_t rocprofiler_query_counter_info(rocprofiler_session_id_t session_id,
                                                    rocprofiler_counter_info_kind_t kind,
                                                    rocprofiler_counter_id_t counter_id,
                                                    const char** data);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif /* ROCJS_ROCPROFILER_V2_H_ */
