#include "rocjs/cpu/probe.hpp"

#include "probe/loops.hpp"

namespace rocjs::cpu {

template <class R>
double probe_arithmetic(const Context& context, Index steps) {
  double each = 0;
  context.parallel(context.threads, [&](Index task) {
    const double operations = ROCJS_FOR_ISA(context.isa, multiply_add_chains<R>)(steps);
    if (task == 0) each = operations;
  });
  return each * context.threads;
}

template double probe_arithmetic<f32>(const Context&, Index);
template double probe_arithmetic<f64>(const Context&, Index);

double probe_memory(const Context& context, Traffic traffic, int pattern, f32* data, Index length) {
  constexpr Index kLine = 64 / sizeof(f32);
  const int count = (traffic == Traffic::kMixed ? 2 : 1) << (pattern / 2);
  const int written = count * static_cast<int>(traffic) / 2;
  // An odd number of lines keeps the streams out of each other's cache sets.
  const Index lines = length / kLine / context.threads / count;
  const Index each = (lines > 0 ? (lines - 1) | 1 : 0) * kLine;
  context.parallel(context.threads, [&](Index task) {
    const Streams streams{data + task * count * each, each, count, written, pattern % 2 == 1};
    ROCJS_FOR_ISA(context.isa, sweep_streams)(streams);
  });
  return static_cast<double>(each * sizeof(f32) * (count + written) * context.threads);
}

}  // namespace rocjs::cpu
