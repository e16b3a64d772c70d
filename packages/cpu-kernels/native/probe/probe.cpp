#include "rocjs/cpu/probe.hpp"

#include "probe/loops.hpp"

namespace rocjs::cpu {
namespace {

// Threads take pieces as they come, so that a late or slow one holds nothing up.
constexpr Index kPiecesPerThread = 16;

// Calls body(piece) for each piece, on no more threads than the context names.
template <class Body>
void share(const Context& context, Index pieces, const Body& body) {
  std::atomic<Index> next = 0;
  context.parallel(context.threads, [&](Index) {
    for (Index piece = next++; piece < pieces; piece = next++) body(piece);
  });
}

}  // namespace

template <class R>
double probe_arithmetic(const Context& context, Index steps) {
  const Index pieces = kPiecesPerThread * context.threads;
  const auto chains = ROCJS_FOR_ISA(context.isa, multiply_add_chains<R>);
  double each = 0;
  share(context, pieces, [&](Index piece) {
    const double operations = chains(steps / kPiecesPerThread);
    if (piece == 0) each = operations;
  });
  return each * static_cast<double>(pieces);
}

template double probe_arithmetic<f32>(const Context&, Index);
template double probe_arithmetic<f64>(const Context&, Index);

double probe_memory(const Context& context, Traffic traffic, int pattern, f32* data, Index length) {
  constexpr Index kLine = 64 / sizeof(f32);
  const Index pieces = kPiecesPerThread * context.threads;
  const int count = (traffic == Traffic::kMixed ? 2 : 1) << (pattern / 2);
  const int written = count * static_cast<int>(traffic) / 2;
  // An odd number of lines keeps the streams out of each other's cache sets.
  const Index lines = length / kLine / pieces / count;
  const Index each = (lines > 0 ? (lines - 1) | 1 : 0) * kLine;
  share(context, pieces, [&](Index piece) {
    const Streams streams{data + piece * count * each, each, count, written, pattern % 2 == 1};
    ROCJS_FOR_ISA(context.isa, sweep_streams)(streams);
  });
  return static_cast<double>(pieces * each * (count + written) * Index{sizeof(f32)});
}

}  // namespace rocjs::cpu
