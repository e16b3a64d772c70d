#include "matmul/epilogue_stage.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <tuple>
#include <utility>

#include "gemm/driver.hpp"
#include "gemm/partition.hpp"
#include "rounding.hpp"

namespace rocjs::cpu {
namespace {

template <class W>
W from_double(double value) {
  if constexpr (std::is_integral_v<W>) return static_cast<W>(static_cast<i64>(value));
  return static_cast<W>(value);
}

}  // namespace

template <class W>
EpilogueStage<W>::EpilogueStage(const Kernel& kernel, const Matmul& problem)
    : kernel_(kernel), problem_(problem), transposed_(problem.d.order == Order::kRow) {
  const Type working = working_type(problem);
  const auto matrix = [&](Type type, const void* data, Index ld, Order order) {
    const bool like_d = order == problem.d.order;
    return StageMatrix{const_cast<void*>(data), like_d ? 1 : ld, like_d ? ld : 1,
                       conversion(kernel.isa, type, working)};
  };
  const auto& [c, d, epilogue] = std::tie(problem.c, problem.d, problem.epilogue);
  tile_.mr = kernel.mr;
  tile_.nr = kernel.nr;
  tile_.integer_sums = problem.a.type == Type::kI8;
  tile_.activation = epilogue.activation;
  tile_.aux_use = epilogue.aux_use;
  tile_.d = matrix(d.type, d.data, d.ld, d.order);
  tile_.d_is_working_type = d.type == working;
  if (problem.amax_d != nullptr) tile_.amax = &amax_;
  if (epilogue.aux_use != AuxUse::kNone) {
    tile_.aux = matrix(epilogue.aux_type, epilogue.aux, epilogue.aux_ld, d.order);
  }
  set_scales();
  set_bias();
  if (tile_.beta != 0) tile_.c = matrix(c.type, c.data, c.ld, c.order);
}

template <class W>
const W* EpilogueStage<W>::vector_of(const void* data, Type type, Index count,
                                     std::vector<W>& copy) const {
  const Type working = working_type(problem_);
  if (data == nullptr || type == working || count == 0) return static_cast<const W*>(data);
  copy.resize(count);
  conversion(kernel_.isa, type, working).read(count, data, copy.data());
  return copy.data();
}

template <class W>
W EpilogueStage<W>::scalar_of(const void* scale) const {
  W value = 1;
  if (scale == nullptr) return value;
  conversion(kernel_.isa, problem_.scale_type, working_type(problem_)).read(1, scale, &value);
  return value;
}

template <class W>
void EpilogueStage<W>::set_scales() {
  const Scales& scales = problem_.scales;
  const Type type = problem_.scale_type;
  tile_.alpha = from_double<W>(problem_.alpha) *
                scalar_of(scales.a_is_vector ? nullptr : scales.a) *
                scalar_of(scales.b_is_vector ? nullptr : scales.b);
  if (problem_.beta != 0) tile_.beta = from_double<W>(problem_.beta) * scalar_of(scales.c);
  tile_.scale_d = scalar_of(scales.d);
  tile_.scale_aux = scalar_of(scales.aux);

  const W* of_m = vector_of(scales.alpha_vector, type, problem_.m, scales_of_m_);
  if (scales.a_is_vector && scales.a != nullptr) {
    std::vector<W> both(problem_.m);
    conversion(kernel_.isa, type, working_type(problem_)).read(problem_.m, scales.a, both.data());
    for (Index i = 0; of_m != nullptr && i < problem_.m; ++i) both[i] *= of_m[i];
    scales_of_m_ = std::move(both);
    of_m = scales_of_m_.data();
  }
  const W* of_n =
      vector_of(scales.b_is_vector ? scales.b : nullptr, type, problem_.n, scales_of_n_);
  tile_.row_scales = transposed_ ? of_n : of_m;
  tile_.column_scales = transposed_ ? of_m : of_n;
}

template <class W>
void EpilogueStage<W>::set_bias() {
  const Epilogue& epilogue = problem_.epilogue;
  if (epilogue.bias_use == BiasUse::kAdd) {
    (transposed_ ? tile_.column_bias : tile_.row_bias) =
        vector_of(epilogue.bias, epilogue.bias_type, problem_.m, bias_);
  } else if (epilogue.bias_use == BiasUse::kGradientOfD) {
    const Index tiles = ceil_div(problem_.n, transposed_ ? kernel_.mr : kernel_.nr);
    bias_.resize(problem_.m * std::max<Index>(tiles, 1));
    (transposed_ ? tile_.column_sums : tile_.row_sums) = bias_.data();
    tile_.sums_ld = problem_.m;
  }
}

// Whether the kernel itself can leave alpha A B + beta C in D, as in gemm.
template <class W>
bool EpilogueStage<W>::can_sum_in_d() const {
  if (kernel_.whole_tiles || kernel_.depth_group > 1 || !tile_.d_is_working_type) return false;
  if (tile_.aux.data == tile_.d.data) return false;
  return tile_.c.data == nullptr ||
         (problem_.c.type == problem_.d.type && problem_.c.order == problem_.d.order &&
          tile_.row_scales == nullptr && tile_.column_scales == nullptr);
}

// Whether there is more to do than alpha and beta.
template <class W>
bool EpilogueStage<W>::changes_sums() const {
  const TileEpilogue<W>& t = tile_;
  return t.row_scales || t.column_scales || t.row_bias || t.column_bias || t.row_sums ||
         t.column_sums || t.amax || t.aux_use != AuxUse::kNone ||
         t.activation != Activation::kNone || t.scale_d != 1;
}

template <class W>
OutputStage EpilogueStage<W>::stage() const {
  return {ROCJS_FOR_ISA(kernel_.isa, finish_tile<W>), &tile_};
}

template <class W>
void EpilogueStage<W>::run(const Context& context, Product product) {
  const OutputStage finish = stage();
  if (can_sum_in_d()) {
    const W alpha = std::exchange(tile_.alpha, 1);
    const StageMatrix c = std::exchange(tile_.c, {});
    const StageMatrix& read = c.data != nullptr ? c : tile_.d;
    product.update = {&alpha,       &tile_.beta,          read.data, read.column_stride,
                      tile_.d.data, tile_.d.column_stride};
    if (changes_sums()) product.finish = &finish;
    multiply(context, kernel_, product);
  } else {
    multiply(context, kernel_, product, finish);
  }
  write_reductions();
}

template <class W>
void EpilogueStage<W>::run_without_product(const Context& context) {
  constexpr Index kMinElementsPerThread = 32768;
  const Index rows = transposed_ ? problem_.n : problem_.m;
  const Index columns = transposed_ ? problem_.m : problem_.n;
  if (rows > 0 && columns > 0) {
    tile_.alpha = 0;
    tile_.row_scales = tile_.column_scales = nullptr;
    const std::vector<W> zeros(rows);
    const OutputStage finish = stage();
    const Index parts =
        std::clamp<Index>(rows * columns / kMinElementsPerThread, 1, context.threads);
    context.parallel(parts, [&](Index part) {
      const Range share = split(columns, kernel_.nr, parts, part);
      for (Index j = share.begin, end = j + share.size; j < end; j += kernel_.nr) {
        finish.run(finish.state, {{0, rows}, {j, std::min(kernel_.nr, end - j)}, zeros.data(), 0});
      }
    });
  }
  write_reductions();
}

template <class W>
void EpilogueStage<W>::write_reductions() {
  const Index m = problem_.m;
  if (problem_.epilogue.bias_use == BiasUse::kGradientOfD && m > 0) {
    std::vector<double> totals(m);
    for (Index first = 0; first < std::ssize(bias_); first += m) {
      for (Index i = 0; i < m; ++i) totals[i] += bias_[first + i];
    }
    conversion(kernel_.isa, problem_.epilogue.bias_type, Type::kF64)
        .write(m, totals.data(), problem_.epilogue.bias);
  }
  if (problem_.amax_d != nullptr) {
    const Conversion stored = conversion(kernel_.isa, problem_.scale_type, Type::kF64);
    double before = 0;
    if (problem_.amax_continues) stored.read(1, problem_.amax_d, &before);
    const auto amax =
        std::bit_cast<double>(std::max(amax_, std::bit_cast<std::int64_t>(std::abs(before))));
    stored.write(1, &amax, problem_.amax_d);
  }
}

template class EpilogueStage<f32>;
template class EpilogueStage<f64>;
template class EpilogueStage<u32>;

}  // namespace rocjs::cpu
