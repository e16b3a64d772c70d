/* Markers that mark nothing, as in HIP itself. roctx has working ones. */
#ifndef ROCJS_HIP_PROFILE_H_
#define ROCJS_HIP_PROFILE_H_

#define HIP_SCOPED_MARKER(name, group)
#define HIP_BEGIN_MARKER(name, group)
#define HIP_END_MARKER()

#endif /* ROCJS_HIP_PROFILE_H_ */
