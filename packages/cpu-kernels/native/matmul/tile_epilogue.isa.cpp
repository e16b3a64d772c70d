// A column of a tile goes through a few short loops, each from L1 to L1. That keeps the options out
// of the loops, and needs no code for each combination of them.
#include "matmul/tile_epilogue.hpp"

#include <algorithm>
#include <cstring>
#include <type_traits>

#include "simd/activations.hpp"

namespace rocjs::cpu::ROCJS_ISA {
namespace {

constexpr Index kMaxRun = 384;

template <class W>
class RunFinisher {
  using V = Vector<W>;
  using Bits = decltype(V{} < V{});
  using Part = Partial<std::conditional_t<sizeof(W) == 4, f32, f64>>;
  static constexpr bool kIsFloat = std::is_floating_point_v<W>;

 public:
  // For `count` rows from `top` down, in any column.
  RunFinisher(const TileEpilogue<W>& epilogue, Index top, Index count)
      : e_(epilogue), top_(top), count_(count) {}

  void finish(const W* sums, Index j) {
    const bool activates = e_.activation != Activation::kNone;
    const bool reduces = e_.row_sums != nullptr || e_.column_sums != nullptr || e_.amax != nullptr;
    // The last loop writes straight to D if it can.
    const bool direct = e_.d_is_working_type && e_.scale_d == 1 && !reduces;
    W* y = direct ? static_cast<W*>(at(e_.d, j)) : x_;
    W* x = activates ? x_ : y;
    combine(sums, j, x);
    if (e_.aux_use == AuxUse::kOutput) write(x, e_.scale_aux, e_.aux, j);
    if (activates) activate(j, y);
    if constexpr (kIsFloat) {
      if (e_.row_sums != nullptr) add_to_row_sums(j);
      if (e_.column_sums != nullptr) write_column_sums(j);
      if (e_.amax != nullptr) raise_amax();
    }
    if (!direct) write(y, e_.scale_d, e_.d, j);
  }

  void prefetch_output(Index j) const {
    const auto* d = static_cast<const std::byte*>(at(e_.d, j));
    const Index bytes = count_ * e_.d.conversion.stored_bytes;
    for (Index i = 0; i < bytes; i += kCacheLine) __builtin_prefetch(d + i);
  }

 private:
  // Calls body(i) for each whole vector, and body(i, part) for the rest.
  template <class Body>
  ROCJS_INLINE static void each(Index count, const Body& body) {
    Index i = 0;
    for (; i + kLanes<W> <= count; i += kLanes<W>) body(i);
    if (i < count) body(i, Part(count - i));
  }

  // to = function(x_).
  template <class Function>
  ROCJS_INLINE void map(W* to, const Function& function) {
    const W* x = x_;
    each(
        count_, [=](Index i, const auto&... part) __attribute__((always_inline)) {
          store(to + i, function(load(x + i, part...)), part...);
        });
  }

  [[nodiscard]] void* at(const StageMatrix& matrix, Index j) const {
    const Index offset = top_ * matrix.row_stride + j * matrix.column_stride;
    return static_cast<std::byte*>(matrix.data) + offset * matrix.conversion.stored_bytes;
  }

  const W* read(const StageMatrix& matrix, Index j) {
    const auto* from = static_cast<const std::byte*>(at(matrix, j));
    alignas(kCacheLine) std::byte gathered[kMaxRun * sizeof(f64)];
    if (matrix.row_stride != 1) {
      const Index bytes = matrix.conversion.stored_bytes;
      const auto gather = [&]<class Word>(Word) {
        for (Index i = 0; i < count_; ++i) {
          std::memcpy(gathered + i * bytes, from + i * matrix.row_stride * bytes, sizeof(Word));
        }
      };
      if (bytes == 1) gather(i8{});
      if (bytes == 2) gather(std::int16_t{});
      if (bytes == 4) gather(i32{});
      if (bytes == 8) gather(i64{});
      from = gathered;
    }
    matrix.conversion.read(count_, from, other_);
    return other_;
  }

  void write(const W* from, W scale, const StageMatrix& matrix, Index j) {
    if (scale != 1) {
      each(count_, [&](Index i, const auto&... part) {
        store(other_ + i, load(from + i, part...) * scale);
      });
      from = other_;
    }
    matrix.conversion.write(count_, from, at(matrix, j));
  }

  void combine(const W* sums, Index j, W* to) {
    const V alpha = broadcast(e_.column_scales ? e_.alpha * e_.column_scales[j] : e_.alpha);
    const V beta = broadcast(e_.beta);
    // Adding -0 changes no number, not even a zero.
    const V column_bias = broadcast(e_.column_bias ? e_.column_bias[j] : -W{0});
    const W* scales = e_.row_scales ? e_.row_scales + top_ : nullptr;
    const W* bias = e_.row_bias ? e_.row_bias + top_ : nullptr;
    const W* c = e_.c.data ? read(e_.c, j) : nullptr;
    const bool integer_sums = e_.integer_sums;
    each(
        count_, [=](Index i, const auto&... part) __attribute__((always_inline)) {
          V x = load(sums + i, part...);
          if constexpr (std::is_same_v<W, f32>) {
            if (integer_sums) x = __builtin_convertvector(reinterpret_cast<Bits>(x), V);
          }
          x *= scales ? alpha * load(scales + i, part...) : alpha;
          if (c) x += beta * load(c + i, part...);
          store(to + i, x + (bias ? load(bias + i, part...) : column_bias), part...);
        });
  }

  void activate(Index j, W* to) {
    if constexpr (!kIsFloat) {
      map(to, [](V x) { return reinterpret_cast<V>(relu(reinterpret_cast<Bits>(x))); });
    } else if (e_.aux_use == AuxUse::kGradient) {
      const W* aux = read(e_.aux, j);
      each(count_, [&](Index i, const auto&... part) {
        store(to + i, load(x_ + i, part...) * gelu_slope(load(aux + i, part...)), part...);
      });
    } else if (e_.activation == Activation::kRelu) {
      map(to, [](V x) { return relu(x); });
    } else if (e_.activation == Activation::kGelu) {
      map(
          to, [](V x) __attribute__((always_inline)) { return gelu(x); });
    } else if (e_.activation == Activation::kGeluErf) {
      map(
          to, [](V x) __attribute__((always_inline)) { return gelu_erf(x); });
    } else {
      map(
          to, [](V x) __attribute__((always_inline)) { return silu(x); });
    }
  }

  void add_to_row_sums(Index j) {
    W* sums = e_.row_sums + top_ + j / e_.nr * e_.sums_ld;
    each(count_, [&](Index i, const auto&... part) {
      store(sums + i, load(sums + i, part...) + load(x_ + i, part...), part...);
    });
  }

  void write_column_sums(Index j) {
    W* to = e_.column_sums + j + top_ / e_.mr * e_.sums_ld;
    for (Index first = 0; first < count_; first += e_.mr, to += e_.sums_ld) {
      V lanes{};
      each(std::min(e_.mr, count_ - first),
           [&](Index i, const auto&... part) { lanes += load(x_ + first + i, part...); });
      W sum = 0;
      for (Index lane = 0; lane < kLanes<W>; ++lane) sum += lanes[lane];
      *to = sum;
    }
  }

  void raise_amax() {
    Bits lanes{};
    each(count_, [&](Index i, const auto&... part) {
      lanes = at_least(lanes, reinterpret_cast<Bits>(absolute(load(x_ + i, part...))));
    });
    auto most = lanes[0];
    for (Index lane = 1; lane < kLanes<W>; ++lane) most = lanes[lane] > most ? lanes[lane] : most;
    const auto bits = __builtin_bit_cast(std::int64_t, double{__builtin_bit_cast(W, most)});
    std::int64_t seen = __atomic_load_n(e_.amax, __ATOMIC_RELAXED);
    while (seen < bits && !__atomic_compare_exchange_n(e_.amax, &seen, bits, true, __ATOMIC_RELAXED,
                                                       __ATOMIC_RELAXED)) {
    }
  }

  alignas(kCacheLine) W x_[kMaxRun];
  W other_[kMaxRun];
  const TileEpilogue<W>& e_;
  Index top_;
  Index count_;
};

}  // namespace

template <class W>
void finish_tile(const void* state, const FinishedTile& tile) {
  const auto& epilogue = *static_cast<const TileEpilogue<W>*>(state);
  const Index run = epilogue.column_sums ? kMaxRun / epilogue.mr * epilogue.mr : kMaxRun;
  const W* d = static_cast<const W*>(epilogue.d.data);
  const bool in_place =
      epilogue.d_is_working_type &&
      tile.sums == d + tile.rows.begin + tile.columns.begin * epilogue.d.column_stride;
  for (Index i = 0; i < tile.rows.size; i += run) {
    RunFinisher<W> finisher(epilogue, tile.rows.begin + i, std::min(run, tile.rows.size - i));
    for (Index j = 0; j < tile.columns.size; ++j) {
      finisher.finish(static_cast<const W*>(tile.sums) + i + j * tile.ld, tile.columns.begin + j);
      // The next tile is most likely to the right of this one.
      if (!in_place) finisher.prefetch_output(tile.columns.begin + tile.columns.size + j);
    }
  }
}

template void finish_tile<f32>(const void*, const FinishedTile&);
template void finish_tile<f64>(const void*, const FinishedTile&);
template void finish_tile<u32>(const void*, const FinishedTile&);

}  // namespace rocjs::cpu::ROCJS_ISA
