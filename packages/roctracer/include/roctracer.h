/* The older spelling of <roctracer/roctracer.h>. */
#include "roctracer/roctracer.h"
