// The macro-kernel: covers a block with tiles, down one panel of B after another.
#pragma once

#include <utility>

#include "gemm/micro_kernel.hpp"
#include "gemm/pack.hpp"

namespace rocjs::cpu::ROCJS_ISA {

template <class T, int kVectors, int kColumns>
class MacroKernel {
  using R = Real<T>;
  static constexpr Index kVectorRows = kLanes<R> / kParts<T>;

 public:
  static constexpr Index kMr = kVectors * kVectorRows;
  static constexpr Index kNr = kColumns;

  static void multiply(const Block& block) {
    if (block.a_buffer != nullptr && block.n > kNr) return pack_and_cover(block);
    if constexpr (kVectors > 2) {
      // A tile of one vector has more loads than FMAs, so it borrows a vector from the tile above.
      const Index edge_rows = block.m % kMr;
      const bool a_in_place = block.a.panel_stride == kMr;
      if (a_in_place && block.m > kMr && edge_rows > 0 && edge_rows <= kVectorRows) {
        return cover_in_two(block, block.m - edge_rows - kVectorRows);
      }
    }
    cover(block, 0);
  }

 private:
  // Packs A during the first panel of B, whose arithmetic hides much of the wait for memory.
  [[gnu::noinline]] static void pack_and_cover(const Block& block) {
    const Index edge_rows = block.m % kMr;
    const Index whole_rows = block.m - edge_rows;
    Tile<T, kVectors, kColumns, Access::kPacking>::run(block, 0, whole_rows, 0,
                                                       static_cast<const R*>(block.a.data),
                                                       static_cast<const R*>(block.b.data));
    if (edge_rows > 0) {
      DensePacker<T, kMr>::pack({block.a.data, 1, block.a.depth_stride, false},
                                {whole_rows, edge_rows}, {0, block.k},
                                static_cast<T*>(block.a_buffer) + whole_rows * block.k);
    }
    Block packed = block;
    packed.a = {block.a_buffer, 1, kMr, kMr * block.k};
    cover(packed, kNr);
  }

  // The rows above `cut`, and then the rest, of a block whose A is in place.
  [[gnu::noinline]] static void cover_in_two(Block block, Index cut) {
    const Index rest = block.m - cut;
    block.m = cut;
    cover(block, 0);
    block.m = rest;
    block.a.data = static_cast<const T*>(block.a.data) + cut;
    block.update.c = static_cast<const T*>(block.update.c) + cut;
    block.update.d = static_cast<T*>(block.update.d) + cut;
    cover(block, 0);
  }

  // Computes the block, except for the whole tiles of the first `done_columns` columns.
  static void cover(const Block& block, Index done_columns) {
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
      const bool done = j < done_columns;
      // A narrow tile has too few sums to hide the FMA's latency, so the last two share evenly.
      if (b_in_place && !done && left > kNr && left < 2 * kNr) columns = (left + 1) / 2;

      if (whole_rows > 0 && !done) {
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

  using Run = void (*)(const Block&, Index, Index, Index, const R*, const R*);

  // A tile of every size, by slot().
  struct Tiles {
    Run strided[kVectors * kColumns];
    Run partial[kVectors * kColumns];
  };

  static constexpr Index slot(Index vectors, Index columns) {
    return (vectors - 1) * kColumns + columns - 1;
  }

  template <int kSlot, Access kAccess>
  static constexpr Run kRun = Tile<T, kSlot / kColumns + 1, kSlot % kColumns + 1, kAccess>::run;

  static constexpr Access unmasked(int slot) {
    return slot / kColumns + 1 == kVectors ? Access::kStrided : Access::kShort;
  }

  template <int... kSlot>
  static constexpr Tiles tiles(std::integer_sequence<int, kSlot...>) {
    return {{kRun<kSlot, unmasked(kSlot)>...}, {kRun<kSlot, Access::kPartial>...}};
  }
};

}  // namespace rocjs::cpu::ROCJS_ISA
