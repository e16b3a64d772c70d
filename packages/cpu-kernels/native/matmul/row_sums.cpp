#include "matmul/row_sums.hpp"

#include <algorithm>
#include <numeric>

#include "gemm/partition.hpp"
#include "matmul/conversion.hpp"

namespace rocjs::cpu {
namespace {

constexpr Index kRun = 512;
constexpr Index kMinElementsPerThread = 65536;

// Reads elements as W, and adds them up in f64.
template <class W>
void sum_rows(const Conversion& stored, const View& factor, Range rows, Index depth, double* sums) {
  constexpr Index kChains = 8;
  W run[kRun];
  const auto read = [&](Index i, Index p, Index count) {
    const Index offset = (rows.begin + i) * factor.row_stride + p * factor.depth_stride;
    stored.read(count, static_cast<const std::byte*>(factor.data) + offset * stored.stored_bytes,
                run);
  };
  if (factor.row_stride == 1) {
    for (Index p = 0; p < depth; ++p) {
      read(0, p, rows.size);
      for (Index i = 0; i < rows.size; ++i) sums[i] += run[i];
    }
    return;
  }
  for (Index i = 0; i < rows.size; ++i) {
    double chains[kChains] = {};
    for (Index first = 0; first < depth; first += kRun) {
      const Index count = std::min(kRun, depth - first);
      read(i, first, count);
      for (Index p = 0; p < count; ++p) chains[p % kChains] += run[p];
    }
    sums[i] = std::accumulate(chains, chains + kChains, 0.0);
  }
}

}  // namespace

void row_sums(const Context& context, const View& factor, Type type, Index rows, Index depth,
              Type sums_type, void* sums) {
  const bool wide = type == Type::kF64;
  const Conversion stored = conversion(context.isa, type, wide ? Type::kF64 : Type::kF32);
  const Conversion result = conversion(context.isa, sums_type, Type::kF64);
  const Index parts = std::clamp<Index>(rows * depth / kMinElementsPerThread, 1, context.threads);
  context.parallel(parts, [&](Index part) {
    const Range share = split(rows, 1, parts, part);
    for (Index i = share.begin, end = i + share.size; i < end; i += kRun) {
      const Range run{i, std::min(kRun, end - i)};
      double totals[kRun] = {};
      (wide ? sum_rows<f64> : sum_rows<f32>)(stored, factor, run, depth, totals);
      result.write(run.size, totals, static_cast<std::byte*>(sums) + i * result.stored_bytes);
    }
  });
}

}  // namespace rocjs::cpu
