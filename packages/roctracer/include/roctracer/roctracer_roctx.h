/* The ROCTX domain. A callback runs once for each call, and has no phase. */
#ifndef ROCJS_ROCTRACER_ROCTX_H_
#define ROCJS_ROCTRACER_ROCTX_H_

#include <roctracer/roctx.h>

#include "roctracer.h"

enum roctx_api_id_t {
  ROCTX_API_ID_roctxMarkA = 0,
  ROCTX_API_ID_roctxRangePushA = 1,
  ROCTX_API_ID_roctxRangePop = 2,
  ROCTX_API_ID_roctxRangeStartA = 3,
  ROCTX_API_ID_roctxRangeStop = 4,
  ROCTX_API_ID_NUMBER = 5
};

typedef struct roctx_api_args_t {
  const char* message;
  roctx_range_id_t id;
} roctx_api_args_t;

typedef struct roctx_api_data_t {
  union {
    __extension__ struct {
      const char* message;
      roctx_range_id_t id;
    };
    roctx_api_args_t roctxMarkA, roctxRangePushA, roctxRangePop, roctxRangeStartA, roctxRangeStop;
  } args;
} roctx_api_data_t;

#endif /* ROCJS_ROCTRACER_ROCTX_H_ */
