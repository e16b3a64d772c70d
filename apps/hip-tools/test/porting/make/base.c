#include <hip/hip_runtime_api.h>

/* Only C may have this name. */
static const int new = 21;

int base(void) { return new; }
