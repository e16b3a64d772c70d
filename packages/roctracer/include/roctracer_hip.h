/* The older spelling of <roctracer/roctracer_hip.h>. */
#include "roctracer/roctracer_hip.h"
