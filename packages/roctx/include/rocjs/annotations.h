/* The hook point of libroctx64, through which a tool sees marks and ranges.
 *
 * When the library loads it also loads the one that ROCJS_TOOL_LIB names, if any, and calls its
 * `void rocjsToolAttach(void)`.
 */
#ifndef ROCJS_ANNOTATIONS_H_
#define ROCJS_ANNOTATIONS_H_

#include <stddef.h>
#include <stdint.h>

#define ROCJS_ANNOTATIONS_VERSION 1

#ifdef __cplusplus
extern "C" {
#endif

typedef enum RocjsAnnotationKind {
  ROCJS_ANNOTATION_MARK = 0,
  ROCJS_ANNOTATION_PUSH = 1,
  ROCJS_ANNOTATION_POP = 2,
  ROCJS_ANNOTATION_START = 3,
  ROCJS_ANNOTATION_STOP = 4
} RocjsAnnotationKind;

typedef struct RocjsAnnotation {
  RocjsAnnotationKind kind;
  uint32_t depth; /* of a push or a pop */
  /* Of a start or a stop. A pop that has one takes its range off the thread's stack without ending
   * it: the stop with this id will. */
  uint64_t id;
  const char* message; /* ends with a NUL, and is empty for a pop or a stop */
  size_t length;
} RocjsAnnotation;

typedef void (*RocjsAnnotationObserver)(const RocjsAnnotation* annotation);

typedef struct RocjsAnnotations {
  uint32_t version;
  /* Null, or what gets each annotation on the thread that makes it. Accessed atomically. */
  RocjsAnnotationObserver observer;
  /* Sets aside `count` range ids and returns the first. */
  uint64_t (*reserve_ids)(uint64_t count);
} RocjsAnnotations;

__attribute__((visibility("default"))) RocjsAnnotations* rocjsAnnotations(void);

#ifdef __cplusplus
}
#endif

#endif /* ROCJS_ANNOTATIONS_H_ */
