// The GEMM kernel registry, for JavaScript.
#pragma once

#include <napi.h>

#include "rocjs/cpu/gemm_ex.hpp"

namespace rocjs::binding {

// An array of { index, inputType, name }.
inline Napi::Array describe_solutions(Napi::Env env, const cpu::Context& context) {
  Napi::Array list = Napi::Array::New(env);
  for (const cpu::GemmSolution& solution : cpu::gemm_solutions(context)) {
    Napi::Object entry = Napi::Object::New(env);
    entry.Set("index", static_cast<double>(solution.index));
    entry.Set("inputType", solution.input_type);
    entry.Set("name", solution.name);
    list.Set(list.Length(), entry);
  }
  return list;
}

}  // namespace rocjs::binding
