// flags: -O0 -lroctx64 -lroctracer64
// The tracing headers are C.
#include <rocprofiler/v2/rocprofiler.h>
#include <roctracer.h>
#include <roctracer/include/roctracer_ext.h>
#include <roctracer/roctracer_blas.h>
#include <roctracer_ext.h>
#include <roctracer_hip.h>
#include <roctracer_roctx.h>
#include <roctx.h>

int main(void) {
  uint32_t op = 0;
  roctxRangeStop(roctxRangeStart("range"));
  hipInit(0);
  return roctracer_op_code(ACTIVITY_DOMAIN_HIP_API, "hipFree", &op, NULL) != 0 ||
         op != HIP_API_ID_hipFree;
}
