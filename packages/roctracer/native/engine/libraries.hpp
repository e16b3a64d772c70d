// The libraries that can be observed, and their functions. The tracer links to none of them.
#pragma once

#include <rocjs/annotations.h>
#include <rocjs/observer.h>

#include <span>
#include <string_view>

namespace rocjs::tracer {

// Each is null until its library has been loaded.
const RocjsHooks* runtime_hooks();
RocjsAnnotations* roctx_hooks();

// By HIP_API_ID.
std::span<const RocjsApiFunction> hip_functions();
// -1 if there is none of that name.
int hip_function_id(std::string_view name);

// BLAS functions are numbered as they are met. Those beyond the limit share the last number.
uint16_t blas_function_id(std::string_view name);
// Null if no function has that number yet.
const char* blas_function_name(uint32_t id);

}  // namespace rocjs::tracer
