/* The older spelling of <roctracer/roctracer_roctx.h>. */
#include "roctracer/roctracer_roctx.h"
