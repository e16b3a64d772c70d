/* HIP's runtime API, as far as the rocjs CPU device implements it. Values and layouts are those of
 * HIP 5.2. Link with -lrocjs_hip. */
#ifndef ROCJS_HIP_RUNTIME_API_H_
#define ROCJS_HIP_RUNTIME_API_H_

/* The guards of AMD's headers, by which programs' own headers find out that the API is declared. */
#define HIP_INCLUDE_HIP_HIP_RUNTIME_API_H
#define HIP_INCLUDE_HIP_DRIVER_TYPES_H

#include <hip/api/arrays.h>
#include <hip/api/contexts.h>
#include <hip/api/copies.h>
#include <hip/api/devices.h>
#include <hip/api/driver_textures.h>
#include <hip/api/errors.h>
#include <hip/api/graph_nodes.h>
#include <hip/api/graphs.h>
#include <hip/api/launch.h>
#include <hip/api/managed_memory.h>
#include <hip/api/memory.h>
#include <hip/api/memory_pools.h>
#include <hip/api/modules.h>
#include <hip/api/pointers.h>
#include <hip/api/streams.h>
#include <hip/api/symbols.h>
#include <hip/api/textures.h>
#include <hip/api/unsupported.h>
#include <hip/api/virtual_memory.h>

#endif /* ROCJS_HIP_RUNTIME_API_H_ */
