/* The older spelling of <roctracer/roctx.h>. */
#include "roctracer/roctx.h"
