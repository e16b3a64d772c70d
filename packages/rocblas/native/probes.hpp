// The kernel library's probes, for src/ceilings.ts, which checks the arguments.
#pragma once

#include "connection.hpp"
#include "rocjs/cpu/probe.hpp"

namespace rocjs::binding {

inline cpu::Context probe_context(const Napi::CallbackInfo& info) {
  cpu::Context context = context_of(device_from(info[0]));
  context.threads = info[1].As<Napi::Number>().Int32Value();
  return context;
}

// probeArithmetic(deviceApi, threads, isDouble, steps): the operations done.
inline Napi::Value probe_arithmetic(const Napi::CallbackInfo& info) {
  const auto probe =
      info[2].ToBoolean() ? cpu::probe_arithmetic<cpu::f64> : cpu::probe_arithmetic<cpu::f32>;
  const Index steps = info[3].As<Napi::Number>().Int64Value();
  return Napi::Number::New(info.Env(), probe(probe_context(info), steps));
}

// probeMemory(deviceApi, threads, traffic, pattern, data): the bytes moved, or 0 past the last
// pattern.
inline Napi::Value probe_memory(const Napi::CallbackInfo& info) {
  const auto traffic = static_cast<cpu::Traffic>(info[2].As<Napi::Number>().Int32Value());
  const int pattern = info[3].As<Napi::Number>().Int32Value();
  if (pattern >= cpu::kSweepPatterns) return Napi::Number::New(info.Env(), 0);
  auto data = info[4].As<Napi::Float32Array>();
  const auto length = static_cast<Index>(data.ElementLength());
  return Napi::Number::New(
      info.Env(), cpu::probe_memory(probe_context(info), traffic, pattern, data.Data(), length));
}

}  // namespace rocjs::binding
