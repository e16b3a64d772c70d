/* HIP's name for hipCreateChannelDesc. */
#ifndef ROCJS_HIP_CHANNEL_DESCRIPTOR_H_
#define ROCJS_HIP_CHANNEL_DESCRIPTOR_H_

#include <hip/api/arrays.h>
#ifdef __cplusplus
#include <hip/library/channels.h>
#endif

#endif /* ROCJS_HIP_CHANNEL_DESCRIPTOR_H_ */
