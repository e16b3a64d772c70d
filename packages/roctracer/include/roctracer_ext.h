/* The older spelling of <roctracer/roctracer_ext.h>. */
#include "roctracer/roctracer_ext.h"
