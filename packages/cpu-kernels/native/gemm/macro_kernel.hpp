// The macro-kernel: covers a block with tiles, down one panel of B after another.
#pragma once

#include <utility>

#include "gemm/micro_kernel.hpp"

namespace rocjs::cpu::ROCJS_ISA {

template <class T, int kVectors, int kColumns>
class MacroKernel {
  using R = Real<T>;
  static constexpr Index kVectorRows = kLanes<R> / kParts<T>;

 public:
  static constexpr Index kMr = kVectors * kVectorRows;
  static constexpr Index kNr = kColumns;

  static void multiply(const Block& block) {
    static constexpr auto kTiles = tiles(std::make_integer_sequence<int, kVectors * kColumns>());
    const Index edge_rows = block.m % kMr;
    const Index whole_rows = block.m - edge_rows;
    const auto& edge_tiles = edge_rows % kVectorRows == 0 ? kTiles.strided : kTiles.partial;
    const Index edge_vectors = (edge_rows + kVectorRows - 1) / kVectorRows;
    const bool packed =
        block.a.depth_stride == kMr && block.b.depth_stride == kNr && block.b.row_stride == 1;
    const bool b_in_place = block.b.panel_stride == kNr * block.b.row_stride;

    const R* a = static_cast<const R*>(block.a.data);
    const R* edge_a = a + whole_rows / kMr * block.a.panel_stride * kParts<T>;
    const R* b = static_cast<const R*>(block.b.data);
    for (Index j = 0; j < block.n;) {
      const Index left = block.n - j;
      Index columns = left < kNr ? left : kNr;
      // A narrow tile has too few sums to hide the FMA's latency, so the last two share evenly.
      if (b_in_place && left > kNr && left < 2 * kNr) columns = (left + 1) / 2;

      if (whole_rows > 0) {
        const Run run = packed && columns == kNr ? Tile<T, kVectors, kColumns, Access::kPacked>::run
                                                 : kTiles.strided[slot(kVectors, columns)];
        run(block, 0, whole_rows, j, a, b);
      }
      if (edge_rows > 0) {
        edge_tiles[slot(edge_vectors, columns)](block, whole_rows, edge_rows, j, edge_a, b);
      }
      j += columns;
      b += (b_in_place ? columns * block.b.row_stride : block.b.panel_stride) * kParts<T>;
    }
  }

 private:
  using Run = void (*)(const Block&, Index, Index, Index, const R*, const R*);

  struct Tiles {
    Run strided[kVectors * kColumns];
    Run partial[kVectors * kColumns];
  };

  static constexpr Index slot(Index vectors, Index columns) {
    return (vectors - 1) * kColumns + columns - 1;
  }

  template <int... kSlot>
  static constexpr Tiles tiles(std::integer_sequence<int, kSlot...>) {
    return {{Tile<T, kSlot / kColumns + 1, kSlot % kColumns + 1, Access::kStrided>::run...},
            {Tile<T, kSlot / kColumns + 1, kSlot % kColumns + 1, Access::kPartial>::run...}};
  }
};

}  // namespace rocjs::cpu::ROCJS_ISA
