/* Markers that HIP has retired: old programs build, and mark nothing. Use roctx.h in their place.
 */
#ifndef ROCJS_HIP_PROFILE_H_
#define ROCJS_HIP_PROFILE_H_

#define HIP_SCOPED_MARKER(name, group)
#define HIP_BEGIN_MARKER(name, group)
#define HIP_END_MARKER()

#endif /* ROCJS_HIP_PROFILE_H_ */
