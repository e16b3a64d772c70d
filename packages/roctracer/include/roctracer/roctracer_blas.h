/* The BLAS domain, which is rocjs's own. roctracer_op_code gives a function's operation. */
#ifndef ROCJS_ROCTRACER_BLAS_H_
#define ROCJS_ROCTRACER_BLAS_H_

#include <rocjs/observer.h>

#include "roctracer.h"

typedef struct roctracer_blas_data_t {
  uint64_t correlation_id;
  uint32_t phase;
  const RocjsLibraryCall* call;
} roctracer_blas_data_t;

#endif /* ROCJS_ROCTRACER_BLAS_H_ */
