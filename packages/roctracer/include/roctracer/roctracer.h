/* ROCTracer: callbacks around calls, and records of calls and of the device's work.
 * Link with -lroctracer64. Nothing that a callback does is itself traced. */
#ifndef ROCJS_ROCTRACER_H_
#define ROCJS_ROCTRACER_H_

#include <stddef.h>
#include <stdint.h>

#define ROCTRACER_VERSION_MAJOR 4
#define ROCTRACER_VERSION_MINOR 1

#ifdef __cplusplus
#define ROCTRACER_DEFAULT_NULL = NULL
extern "C" {
#else
#define ROCTRACER_DEFAULT_NULL
#endif
#pragma GCC visibility push(default)

typedef enum roctracer_status_t {
  ROCTRACER_STATUS_SUCCESS = 0,
  ROCTRACER_STATUS_ERROR = 1,
  ROCTRACER_STATUS_UNINIT = 2,
  ROCTRACER_STATUS_BREAK = 3,
  ROCTRACER_STATUS_BAD_DOMAIN = 4,
  ROCTRACER_STATUS_BAD_PARAMETER = 5,
  ROCTRACER_STATUS_HIP_API_ERR = 6,
  ROCTRACER_STATUS_HCC_OPS_ERR = 7,
  ROCTRACER_STATUS_ROCTX_ERR = 8
} roctracer_status_t;

/* The CPU device has no HSA or KFD layer: those domains can be enabled, and stay silent. */
typedef enum activity_domain_t {
  ACTIVITY_DOMAIN_HSA_API = 0,
  ACTIVITY_DOMAIN_HSA_OPS = 1,
  ACTIVITY_DOMAIN_HIP_API = 2,
  ACTIVITY_DOMAIN_HIP_OPS = 3,
  ACTIVITY_DOMAIN_HCC_OPS = ACTIVITY_DOMAIN_HIP_OPS,
  ACTIVITY_DOMAIN_KFD_API = 4,
  ACTIVITY_DOMAIN_EXT_API = 5,
  ACTIVITY_DOMAIN_ROCTX = 6,
  ACTIVITY_DOMAIN_NUMBER = 7,
  ACTIVITY_DOMAIN_BLAS = 16 /* rocjs's own: see roctracer_blas.h */
} activity_domain_t;
typedef activity_domain_t roctracer_domain_t;

typedef enum roctracer_api_phase_t {
  ROCTRACER_API_PHASE_ENTER = 0,
  ROCTRACER_API_PHASE_EXIT = 1,
  ACTIVITY_API_PHASE_ENTER = ROCTRACER_API_PHASE_ENTER,
  ACTIVITY_API_PHASE_EXIT = ROCTRACER_API_PHASE_EXIT
} roctracer_api_phase_t;
typedef roctracer_api_phase_t activity_api_phase_t;

typedef uint32_t activity_kind_t;
typedef uint32_t activity_op_t;
typedef uint64_t activity_correlation_id_t;

struct RocjsLibraryCall;

typedef struct activity_record_t {
  uint32_t domain;
  activity_kind_t kind;
  __extension__ union {
    activity_op_t op;
    activity_op_t activity_id;
  };
  activity_correlation_id_t correlation_id; /* for ROCTX, the range's id */
  uint64_t begin_ns;
  uint64_t end_ns;
  __extension__ union {
    __extension__ struct { /* HIP_OPS */
      int device_id;
      __extension__ union {
        uint64_t queue_id;
        uint64_t stream_id;
      };
    };
    __extension__ struct { /* HIP_API, ROCTX and BLAS */
      uint32_t process_id;
      uint32_t thread_id;
    };
    activity_correlation_id_t external_id; /* EXT_API */
  };
  __extension__ union {
    size_t bytes;                        /* of a copy or a fill */
    const char* kernel_name;             /* lasts as long as the process */
    const char* mark_message;            /* lasts until the buffer's callback returns */
    const struct RocjsLibraryCall* blas; /* likewise */
  };
} activity_record_t;
typedef activity_record_t roctracer_record_t;

/* `data` is a hip_api_data_t, a roctx_api_data_t or a roctracer_blas_data_t. */
typedef void (*activity_rtapi_callback_t)(uint32_t domain, uint32_t cid, const void* data,
                                          void* arg);
typedef activity_rtapi_callback_t roctracer_rtapi_callback_t;

/* Allocates *ptr if it is null, and frees it if `size` is 0. */
typedef void (*roctracer_allocator_t)(char** ptr, size_t size, void* arg);
/* Runs on a traced thread or on the one that flushes, and never twice at once for a pool. */
typedef void (*roctracer_buffer_callback_t)(const char* begin, const char* end, void* arg);

typedef struct roctracer_properties_t {
  uint32_t mode;
  size_t buffer_size;              /* in bytes; the buffer holds at least one record */
  roctracer_allocator_t alloc_fun; /* null for malloc and free */
  void* alloc_arg;
  roctracer_buffer_callback_t buffer_callback_fun;
  void* buffer_callback_arg;
} roctracer_properties_t;

typedef void roctracer_pool_t;

uint32_t roctracer_version_major(void);
uint32_t roctracer_version_minor(void);
uint32_t roctracer_major_version(void);
uint32_t roctracer_minor_version(void);

/* Why this thread's last failing call failed. */
const char* roctracer_error_string(void);

/* Null if there is no such operation. `kind` tells copies apart. */
const char* roctracer_op_string(uint32_t domain, uint32_t op, uint32_t kind);
roctracer_status_t roctracer_op_code(uint32_t domain, const char* str, uint32_t* op,
                                     uint32_t* kind ROCTRACER_DEFAULT_NULL);
#define roctracer_id_string(domain, op) roctracer_op_string(domain, op, 0)

/* An operation has one callback, which runs on the thread that makes the call. */
roctracer_status_t roctracer_enable_op_callback(activity_domain_t domain, uint32_t op,
                                                activity_rtapi_callback_t callback, void* arg);
roctracer_status_t roctracer_enable_domain_callback(activity_domain_t domain,
                                                    activity_rtapi_callback_t callback, void* arg);
roctracer_status_t roctracer_enable_callback(activity_rtapi_callback_t callback, void* arg);
roctracer_status_t roctracer_disable_op_callback(activity_domain_t domain, uint32_t op);
roctracer_status_t roctracer_disable_domain_callback(activity_domain_t domain);
roctracer_status_t roctracer_disable_callback(void);

/* Wherever a pool is null, the default pool is meant. Closing a pool flushes it. */
roctracer_status_t roctracer_open_pool(const roctracer_properties_t* properties);
roctracer_status_t roctracer_open_pool_expl(const roctracer_properties_t* properties,
                                            roctracer_pool_t** pool);
roctracer_status_t roctracer_close_pool(void);
roctracer_status_t roctracer_close_pool_expl(roctracer_pool_t* pool);
roctracer_pool_t* roctracer_default_pool(void);
/* Returns the default pool, and then makes `pool` the default unless it is null. */
roctracer_pool_t* roctracer_default_pool_expl(roctracer_pool_t* pool);

/* An operation's records go to one pool: that for which it was last enabled. */
roctracer_status_t roctracer_enable_op_activity(activity_domain_t domain, uint32_t op);
roctracer_status_t roctracer_enable_op_activity_expl(activity_domain_t domain, uint32_t op,
                                                     roctracer_pool_t* pool);
roctracer_status_t roctracer_enable_domain_activity(activity_domain_t domain);
roctracer_status_t roctracer_enable_domain_activity_expl(activity_domain_t domain,
                                                         roctracer_pool_t* pool);
roctracer_status_t roctracer_enable_activity(void);
roctracer_status_t roctracer_enable_activity_expl(roctracer_pool_t* pool);
roctracer_status_t roctracer_disable_op_activity(activity_domain_t domain, uint32_t op);
roctracer_status_t roctracer_disable_domain_activity(activity_domain_t domain);
roctracer_status_t roctracer_disable_activity(void);

/* Delivers every record that is complete, of all threads. */
roctracer_status_t roctracer_flush_activity(void);
roctracer_status_t roctracer_flush_activity_expl(roctracer_pool_t* pool);

roctracer_status_t roctracer_next_record(const activity_record_t* record,
                                         const activity_record_t** next);

/* Nanoseconds on CLOCK_MONOTONIC, as in the records. */
roctracer_status_t roctracer_get_timestamp(uint64_t* timestamp);

/* While a thread has an external id, an EXT_API record precedes that of each call it makes. */
roctracer_status_t roctracer_activity_push_external_correlation_id(activity_correlation_id_t id);
roctracer_status_t roctracer_activity_pop_external_correlation_id(
    activity_correlation_id_t* last_id ROCTRACER_DEFAULT_NULL);

/* Resume and suspend callbacks, pools, and what rocprof records, in the whole process. */
void roctracer_start(void);
void roctracer_stop(void);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif /* ROCJS_ROCTRACER_H_ */
