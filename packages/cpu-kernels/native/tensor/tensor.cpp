// Chooses the kernels of the tensor operations, and shares whole lines among the threads.
#include "rocjs/cpu/tensor.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>
#include <vector>

#include "convert.hpp"
#include "gemm/partition.hpp"
#include "level1/sharing.hpp"
#include "rounding.hpp"
#include "tensor/kernels.hpp"

namespace rocjs::cpu {
namespace {

// What an element costs, as the bytes that a copy moves in the same time.
constexpr Index kSoftmaxCost = 32;
constexpr Index kLayerNormCost = 16;
constexpr Index kAmaxCost = 2;
constexpr Index kScaleCost = 16;

template <class Body>
auto with_type(Type type, const Body& body) {
  if (type == Type::kF32) return body(f32{});
  if (type == Type::kF16) return body(f16{});
  if (type == Type::kBf16) return body(bf16{});
  throw std::invalid_argument("a tensor must be of f32, f16 or bf16");
}

template <class Body>
auto with_type_or_f8(Type type, const Body& body) {
  if (type == Type::kF8E4M3Fnuz) return body(f8_e4m3_fnuz{});
  if (type == Type::kF8E5M2Fnuz) return body(f8_e5m2_fnuz{});
  if (type == Type::kF8E4M3) return body(f8_e4m3{});
  if (type == Type::kF8E5M2) return body(f8_e5m2{});
  return with_type(type, body);
}

template <class From, class To>
void copy_as(Isa isa, Index n, const From* from, To* to) {
  if constexpr (std::is_same_v<From, To>) {
    std::copy_n(from, n, to);
  } else {
    ROCJS_FOR_ISA(isa, convert<From, To>)(n, from, to);
  }
}

TensorKernels kernels_for(Isa isa, Type type) {
  return with_type(type, [&]<class T>(T) { return ROCJS_FOR_ISA(isa, tensor_kernels<T>)(); });
}

// Calls body(range) on ranges that cover the lines, and start on multiples of `unit`.
template <class Body>
void share(const Context& context, Index lines, Index length, Index unit, Index cost,
           const Body& body) {
  if (lines == 0 || length == 0) return;
  const Index parts =
      std::min(level1::threads_for_pass(context, lines * length, cost), ceil_div(lines, unit));
  context.parallel(parts, [&](Index i) { body(split(lines, unit, parts, i)); });
}

}  // namespace

void softmax(const Context& context, Type type, Index m, Index n, Index dim, void* output,
             const void* input) {
  const TensorKernels kernels = kernels_for(context.isa, type);
  // A single column is contiguous too.
  if (dim == 0 && n == 1) return softmax(context, type, 1, m, 1, output, input);
  if (dim == 1) {
    return share(context, m, n, 1, kSoftmaxCost,
                 [&](Range rows) { kernels.softmax_rows(rows, n, output, input); });
  }
  constexpr Index kColumnsPerLine = 32;
  share(context, n, m, kColumnsPerLine, kSoftmaxCost, [&](Range columns) {
    for (Index j = 0; j < columns.size; j += kSoftmaxStrip) {
      const Range strip{columns.begin + j, std::min(kSoftmaxStrip, columns.size - j)};
      kernels.softmax_columns(m, n, strip, output, input);
    }
  });
}

void layer_norm(const Context& context, Type type, void* output, void* mean, void* invvar,
                const void* input, Index m, Index n, f32 eps, const void* gamma, const void* beta) {
  const TensorKernels kernels = kernels_for(context.isa, type);
  const LayerNormCall call{output, mean, invvar, input, n, eps, gamma, beta};
  share(context, m, n, 1, kLayerNormCost, [&](Range rows) { kernels.layer_norm(call, rows); });
}

void amax(const Context& context, Type type, Type output_type, void* output, const void* input,
          Index count) {
  const TensorKernels kernels = kernels_for(context.isa, type);
  const Index parts = level1::threads_for_pass(context, count, kAmaxCost);
  // As bits, among which a NaN is the largest.
  std::vector<u32> maxima(parts);
  context.parallel(parts, [&](Index i) {
    maxima[i] = std::bit_cast<u32>(kernels.amax(split(count, 1, parts, i), input));
  });
  const auto largest = std::bit_cast<f32>(*std::max_element(maxima.begin(), maxima.end()));
  with_type(output_type, [&]<class T>(T) { *static_cast<T*>(output) = static_cast<T>(largest); });
}

void scale_tensor(const Context& context, Type type, Type output_type, void* output,
                  const void* input, f32 scale, Index count) {
  constexpr Index kRun = 1024;
  share(context, count, 1, kRun, kScaleCost, [&](Range part) {
    f32 run[kRun];
    for (Index i = part.begin; i < part.begin + part.size; i += kRun) {
      const Index n = std::min(kRun, part.begin + part.size - i);
      with_type(type, [&]<class T>(T) {
        copy_as(context.isa, n, static_cast<const T*>(input) + i, run);
      });
      for (Index j = 0; j < n; ++j) run[j] *= scale;
      with_type_or_f8(output_type, [&]<class T>(T) {
        copy_as(context.isa, n, run, static_cast<T*>(output) + i);
      });
    }
  });
}

}  // namespace rocjs::cpu
