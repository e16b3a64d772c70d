/* The HIP domains: HIP_API_ID_<function> and hip_api_data_t, and the device's operations. */
#ifndef ROCJS_ROCTRACER_HIP_H_
#define ROCJS_ROCTRACER_HIP_H_

#include <hip/generated/hip_api_data.h>

#include "roctracer.h"

typedef enum hip_op_id_t {
  HIP_OP_ID_DISPATCH = 0,
  HIP_OP_ID_COPY = 1,    /* fills too */
  HIP_OP_ID_BARRIER = 2, /* a host function that a stream runs */
  HIP_OP_ID_BLAS = 3,    /* rocjs's own: the arithmetic of a queued BLAS call */
  HIP_OP_ID_NUMBER = 4
} hip_op_id_t;

#define hip_api_name(id) roctracer_op_string(ACTIVITY_DOMAIN_HIP_API, id, 0)

#endif /* ROCJS_ROCTRACER_HIP_H_ */
