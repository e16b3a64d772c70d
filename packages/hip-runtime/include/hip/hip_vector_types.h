/* HIP's name for the vector types. */
#ifndef ROCJS_HIP_VECTOR_TYPES_H_
#define ROCJS_HIP_VECTOR_TYPES_H_

#include <hip/library/vectors.h>

#endif /* ROCJS_HIP_VECTOR_TYPES_H_ */
