// The kernels that can compute a matmul, for JavaScript.
#pragma once

#include "connection.hpp"
#include "job.hpp"
#include "rocjs/cpu/matmul.hpp"
#include "typed_arguments.hpp"

namespace rocjs::binding {

// matmulAlgorithms(deviceApi, the types of A, B, C, D, the scalars, bias and aux, those that A and
// B are rounded to, then the activation and the uses of bias and aux): a list, or the words for
// what is unsupported.
inline Napi::Value matmul_algorithms(const Napi::CallbackInfo& info) {
  const cpu::Context context = context_of(device_from(info[0]));
  std::size_t next = 1;
  const auto integer = [&] { return info[next++].As<Napi::Number>().Int32Value(); };
  cpu::Matmul problem;
  cpu::Epilogue& epilogue = problem.epilogue;
  for (cpu::Type* type : {&problem.a.type, &problem.b.type, &problem.c.type, &problem.d.type,
                          &problem.scale_type, &epilogue.bias_type, &epilogue.aux_type}) {
    *type = type_from_code(integer());
  }
  problem.round_a = rounding(integer(), problem.a.type);
  problem.round_b = rounding(integer(), problem.b.type);
  epilogue.activation = static_cast<cpu::Activation>(integer());
  epilogue.bias_use = static_cast<cpu::BiasUse>(integer());
  epilogue.aux_use = static_cast<cpu::AuxUse>(integer());

  const Napi::Env env = info.Env();
  const std::string reason = cpu::matmul_unsupported(context, problem);
  if (!reason.empty()) return Napi::String::New(env, reason);
  Napi::Array list = Napi::Array::New(env);
  for (const cpu::MatmulAlgorithm& algorithm : cpu::matmul_algorithms(context, problem)) {
    Napi::Object entry = Napi::Object::New(env);
    entry.Set("index", static_cast<double>(algorithm.index));
    entry.Set("name", algorithm.name);
    entry.Set("mr", static_cast<double>(algorithm.mr));
    entry.Set("nr", static_cast<double>(algorithm.nr));
    entry.Set("depthGroup", static_cast<double>(algorithm.depth_group));
    entry.Set("packedBytes", static_cast<double>(algorithm.packed_bytes));
    entry.Set("wholeTiles", algorithm.whole_tiles);
    entry.Set("multiplyAddsPerCycle", algorithm.multiply_adds_per_cycle);
    list.Set(list.Length(), entry);
  }
  return list;
}

}  // namespace rocjs::binding
