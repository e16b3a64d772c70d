/* roctracer_start, roctracer_stop and external correlation ids, which roctracer.h declares. */
#ifndef ROCJS_ROCTRACER_EXT_H_
#define ROCJS_ROCTRACER_EXT_H_

#include "roctracer.h"

enum activity_ext_op_t { ACTIVITY_EXT_OP_MARK = 0, ACTIVITY_EXT_OP_EXTERN_ID = 1 };

#endif /* ROCJS_ROCTRACER_EXT_H_ */
