/* The qualifiers alone, for headers that host code and kernels share. */
#include <hip/language/qualifiers.h>
