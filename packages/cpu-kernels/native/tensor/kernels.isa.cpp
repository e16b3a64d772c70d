#include "tensor/kernels.hpp"

#include <algorithm>

#include "simd/exponential.hpp"
#include "tensor/passes.hpp"

namespace rocjs::cpu::ROCJS_ISA {
namespace {

using V = Vector<f32>;
constexpr f32 kInfinity = __builtin_inff();

// The maximum may miss a NaN, but the sum cannot. An f32 output holds the exponentials until their
// sum is known. A narrow one would round them twice, so they are computed again.
template <class T>
[[gnu::flatten]] void softmax_rows(Range rows, Index n, void* output, const void* input) {
  for (Index row = rows.begin; row < rows.begin + rows.size; ++row) {
    const T* x = static_cast<const T*>(input) + row * n;
    T* y = static_cast<T*>(output) + row * n;
    const auto element = [&](Index i, const auto&... part) { return load(x + i, part...); };
    const f32 top =
        merge_lanes(merge_vectors(0, n, broadcast(-kInfinity), kLarger, element), kLarger);
    const f64 sum = sum_vectors(n, [&](Index i, const auto&... part) {
      const V power = exp(element(i, part...) - top);
      if constexpr (!kIsNarrow<T>) store(y + i, power, part...);
      return power;
    });
    const auto scale = static_cast<f32>(1 / sum);
    each_vector(n, [&](Index i, const auto&... part) {
      const V power = kIsNarrow<T> ? exp(element(i, part...) - top) : load(y + i, part...);
      store(y + i, power * scale, part...);
    });
  }
}

// The same down a strip of columns, with Kahan's compensated sums.
template <class T>
[[gnu::flatten]] void softmax_columns(Index m, Index n, Range columns, void* output,
                                      const void* input) {
  const T* x = static_cast<const T*>(input) + columns.begin;
  T* y = static_cast<T*>(output) + columns.begin;
  struct State {
    V top;
    V sum;
    V excess;
  } states[kSoftmaxStrip / kLanes<f32>];
  const auto each_state = [&](const auto& body) {
    for (Index i = 0; i < columns.size; i += kLanes<f32>) body(states[i / kLanes<f32>]);
  };
  const auto sweep = [&](const auto& body) {
    for (Index row = 0; row < m; ++row) {
      each_vector(columns.size, [&](Index i, const auto&... part) {
        body(states[i / kLanes<f32>], row * n + i, part...);
      });
    }
  };
  each_state([](State& state) { state = {broadcast(-kInfinity), V{}, V{}}; });
  sweep([&](State& state, Index at, const auto&... part) {
    state.top = kLarger(state.top, load(x + at, part...));
  });
  sweep([&](State& state, Index at, const auto&... part) {
    const V power = exp(load(x + at, part...) - state.top);
    if constexpr (!kIsNarrow<T>) store(y + at, power, part...);
    const V term = power - state.excess;
    const V sum = state.sum + term;
    state.excess = (sum - state.sum) - term;
    state.sum = sum;
  });
  each_state([](State& state) { state.sum = 1 / state.sum; });
  sweep([&](const State& state, Index at, const auto&... part) {
    const V power = kIsNarrow<T> ? exp(load(x + at, part...) - state.top) : load(y + at, part...);
    store(y + at, power * state.sum, part...);
  });
}

// The mean is centre + shift, so that it has more precision than the elements.
struct Moments {
  f32 centre;
  f64 shift;
  f64 variance;
};

// The moments of scale * x. The deviations are taken from a first estimate of the mean, and their
// own mean then corrects it.
template <class T>
[[gnu::flatten]] Moments moments_of(Index n, const T* x, f32 scale) {
  const f64 share = 1 / static_cast<f64>(n);
  const auto element = [&](Index i, const auto&... part) { return load(x + i, part...) * scale; };
  const auto centre = static_cast<f32>(sum_vectors(n, element) * share);
  const auto deviation = [&](Index i, const auto&... part) { return element(i, part...) - centre; };
  const f64 shift = sum_vectors(n, deviation) * share;
  const f64 square = share * sum_vectors(n, [&](Index i, const auto&... part) {
                       const V d = deviation(i, part...);
                       return d * d;
                     });
  const f64 variance = square - shift * shift;
  return {centre, shift, variance < 0 ? 0 : variance};
}

template <class T>
void layer_norm(const LayerNormCall& call, Range rows) {
  const Index n = call.n;
  const T* gamma = static_cast<const T*>(call.gamma);
  const T* beta = static_cast<const T*>(call.beta);
  for (Index row = rows.begin; row < rows.begin + rows.size; ++row) {
    const T* x = static_cast<const T*>(call.input) + row * n;
    T* y = static_cast<T*>(call.output) + row * n;
    f32 scale = 1;
    Moments moments = moments_of(n, x, scale);
    // If the squares left the range of f32, a power of two brings them back.
    const f64 spread = moments.variance + call.eps;
    if (!(spread > 0x1p-100 && spread <= __DBL_MAX__)) {
      const u32 exponent = __builtin_bit_cast(u32, largest_magnitude(n, x)) & 0x7f800000U;
      scale = 1 / std::clamp(__builtin_bit_cast(f32, exponent), 0x1p-126F, 0x1p126F);
      moments = moments_of(n, x, scale);
    }
    const f64 inverse = 1 / __builtin_sqrt(moments.variance + f64{call.eps} * scale * scale);
    const V centre = broadcast(moments.centre);
    const V shift = broadcast(static_cast<f32>(moments.shift));
    // Finite, so that a constant row gives zeros.
    const V factor = broadcast(static_cast<f32>(std::min<f64>(inverse, __FLT_MAX__)));
    each_vector(
        n, [&](Index i, const auto&... part) __attribute__((always_inline)) {
          V value = (load(x + i, part...) * scale - centre - shift) * factor;
          if (gamma != nullptr) value *= load(gamma + i, part...);
          if (beta != nullptr) value += load(beta + i, part...);
          store(y + i, value, part...);
        });
    if (call.mean != nullptr) {
      static_cast<T*>(call.mean)[row] = static_cast<T>((moments.centre + moments.shift) / scale);
    }
    if (call.invvar != nullptr) static_cast<T*>(call.invvar)[row] = static_cast<T>(inverse * scale);
  }
}

template <class T>
f32 amax(Range elements, const void* input) {
  return largest_magnitude(elements.size, static_cast<const T*>(input) + elements.begin);
}

}  // namespace

template <class T>
TensorKernels tensor_kernels() {
  return {softmax_rows<T>, softmax_columns<T>, layer_norm<T>, amax<T>};
}

template TensorKernels tensor_kernels<f32>();
template TensorKernels tensor_kernels<f16>();
template TensorKernels tensor_kernels<bf16>();

}  // namespace rocjs::cpu::ROCJS_ISA
