// Down each panel of B, the tiles inside the triangle are one call of the kernel. A tile that the
// diagonal crosses is computed in a copy, of which only the triangle's elements come and go.
#include "gemm/triangle.hpp"

#include <algorithm>
#include <cstddef>
#include <cstring>

#include "rounding.hpp"

namespace rocjs::cpu {
namespace {

class TriangleBlock {
 public:
  TriangleBlock(const Kernel& kernel, const Block& block, Fill uplo, Index diagonal)
      : kernel_(kernel),
        block_(block),
        panel_(block),
        upper_(uplo == Fill::kUpper),
        diagonal_(diagonal) {
    std::memset(tile_, 0, kernel.mr * kernel.nr * kernel.element_bytes);
  }

  void multiply() {
    const Index mr = kernel_.mr;
    const Index vector = sums_per_vector(kernel_);
    const auto down = [&](Index i, Index unit) { return i == block_.m ? i : i / unit * unit; };
    const auto up = [&](Index i, Index unit) { return std::min(round_up(i, unit), block_.m); };
    for (Index j = 0; j < block_.n; j += kernel_.nr) {
      panel_.n = std::min(kernel_.nr, block_.n - j);
      const Index first = border(j);
      const Index last = border(j + panel_.n - 1);
      if (upper_) {
        inside(0, down(first, mr), j);
        crossed(down(first, mr), up(last, vector), j);
      } else {
        crossed(down(first, vector), up(last, mr), j);
        inside(up(last, mr), block_.m, j);
      }
      panel_.b.data = advance(panel_.b.data, block_.b.panel_stride);
    }
  }

 private:
  // The row at which column j leaves an upper triangle, or enters a lower one.
  [[nodiscard]] Index border(Index j) const {
    return std::clamp<Index>(diagonal_ + j + (upper_ ? 1 : 0), 0, block_.m);
  }

  [[nodiscard]] const void* advance(const void* data, Index elements) const {
    return static_cast<const std::byte*>(data) + elements * kernel_.element_bytes;
  }
  [[nodiscard]] void* advance(void* data, Index elements) const {
    return static_cast<std::byte*>(data) + elements * kernel_.element_bytes;
  }

  // The update of the block from element (i, j) on.
  [[nodiscard]] Update update_at(Index i, Index j) const {
    Update update = block_.update;
    update.c = advance(update.c, i + j * update.ldc);
    update.d = advance(update.d, i + j * update.ldd);
    return update;
  }

  void run(Index begin, Index end, const Update& update) {
    panel_.m = end - begin;
    panel_.a.data =
        advance(block_.a.data, begin / kernel_.mr * block_.a.panel_stride + begin % kernel_.mr);
    panel_.update = update;
    kernel_.multiply(panel_);
  }

  void inside(Index begin, Index end, Index j) {
    if (begin < end) run(begin, end, update_at(begin, j));
  }

  void crossed(Index begin, Index end, Index j) {
    const Index mr = kernel_.mr;
    for (Index top = begin, bottom = 0; top < end; top = bottom) {
      bottom = std::min(round_up(top + 1, mr), end);
      const Update update = update_at(top, j);
      const auto copy = [&](const void* from, Index from_ld, void* to, Index to_ld) {
        for (Index column = 0; column < panel_.n; ++column) {
          const Index cut = std::clamp(border(j + column), top, bottom) - top;
          const Index first = upper_ ? 0 : cut;
          const Index size = upper_ ? cut : bottom - top - cut;
          std::memcpy(advance(to, first + column * to_ld), advance(from, first + column * from_ld),
                      size * kernel_.element_bytes);
        }
      };
      if (reads_c_) copy(update.c, update.ldc, tile_, mr);
      run(top, bottom, {update.alpha, update.beta, tile_, mr, tile_, mr});
      copy(tile_, mr, update.d, update.ldd);
    }
  }

  [[nodiscard]] bool is_zero(const void* scalar) const {
    switch (kernel_.type) {
      case Type::kF32:
        return *static_cast<const f32*>(scalar) == 0;
      case Type::kF64:
        return *static_cast<const f64*>(scalar) == 0;
      case Type::kCf32:
        return *static_cast<const cf32*>(scalar) == cf32{};
      default:
        return *static_cast<const cf64*>(scalar) == cf64{};
    }
  }

  const Kernel& kernel_;
  const Block& block_;
  // The part of the block that the kernel is given next.
  Block panel_;
  bool upper_;
  Index diagonal_;
  bool reads_c_ = !is_zero(block_.update.beta);
  alignas(64) std::byte tile_[kMaxTileBytes];
};

}  // namespace

void multiply_triangle(const Kernel& kernel, const Block& block, Fill uplo, Index diagonal) {
  const bool inside = uplo == Fill::kUpper ? block.m - 1 <= diagonal : diagonal + block.n - 1 <= 0;
  if (inside) return kernel.multiply(block);
  TriangleBlock(kernel, block, uplo, diagonal).multiply();
}

}  // namespace rocjs::cpu
