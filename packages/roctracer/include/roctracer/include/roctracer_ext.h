/* The oldest spelling of <roctracer/roctracer_ext.h>. */
#include "../roctracer_ext.h"
