/* ROCTX: marks and ranges that a profiler shows on its timeline. Link with -lroctx64. */
#ifndef ROCJS_ROCTX_H_
#define ROCJS_ROCTX_H_

#include <stdint.h>

#define ROCTX_VERSION_MAJOR 4
#define ROCTX_VERSION_MINOR 1

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

typedef uint64_t roctx_range_id_t;

uint32_t roctx_version_major(void);
uint32_t roctx_version_minor(void);

/* Marks an instant. Here and below, the message is copied. */
void roctxMarkA(const char* message);

/* Opens a range inside those that this thread has open. Returns its depth, from 0. */
int roctxRangePushA(const char* message);
/* Closes this thread's innermost range. Returns its depth, or -1 if none is open. */
int roctxRangePop(void);

/* Opens a range that may overlap others, and that any thread may close. */
roctx_range_id_t roctxRangeStartA(const char* message);
void roctxRangeStop(roctx_range_id_t id);

#define roctxMark(message) roctxMarkA(message)
#define roctxRangePush(message) roctxRangePushA(message)
#define roctxRangeStart(message) roctxRangeStartA(message)

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif /* ROCJS_ROCTX_H_ */
