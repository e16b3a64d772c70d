// Factors of which one triangle is stored. Only the square where a panel meets the diagonal is
// packed element by element; the kernel's dense packer does the rest.
#pragma once

#include <algorithm>

#include "gemm/product.hpp"

namespace rocjs::cpu {

enum class Structure : std::uint8_t { kSymmetric, kHermitian, kTriangular, kUnitTriangular };

template <class T>
class StructuredFactor {
 public:
  // `uplo` is the stored triangle as the view sees it. `dense` packs panels of `width` rows.
  StructuredFactor(const View& view, Fill uplo, Structure structure, Packer dense, Index width)
      : stored_(view),
        mirrored_{view.data, view.depth_stride, view.row_stride,
                  view.conjugate != (structure == Structure::kHermitian)},
        lower_(uplo == Fill::kLower),
        structure_(structure),
        dense_(dense),
        width_(width) {}

  // Refers to this object.
  [[nodiscard]] Factor factor() const {
    return {.view = {this, 1, 1, false},
            .packer = [](const View& source, Range rows, Range depth, void* panels) {
              static_cast<const StructuredFactor*>(source.data)
                  ->pack(rows, depth, static_cast<T*>(panels));
            }};
  }

  // As a Packer does, except that a triangular matrix's zeros are left unwritten.
  void pack(Range rows, Range depth, T* panels) const {
    const Index rows_end = rows.begin + rows.size;
    const Index depth_end = depth.begin + depth.size;
    for (Index i = rows.begin; i < rows_end;) {
      T* panel = panels + (i - rows.begin) * depth.size;
      if (i >= depth_end) return pack_side(true, {i, rows_end - i}, depth, panel);
      const Index above = (std::min(depth.begin, rows_end) - i) / width_ * width_;
      if (above > 0) {
        pack_side(false, {i, above}, depth, panel);
        i += above;
        continue;
      }
      const Range strip{i, std::min(width_, rows_end - i)};
      const Index enters = std::max(i, depth.begin);
      const Index leaves = std::clamp(i + strip.size, depth.begin, depth_end);
      const auto from = [&](Index p) { return panel + (p - depth.begin) * width_; };
      pack_side(true, strip, {depth.begin, enters - depth.begin}, panel);
      for (Index p = enters; p < leaves; ++p) pack_crossing(strip, p, from(p));
      pack_side(false, strip, {leaves, depth_end - leaves}, from(leaves));
      i += width_;
    }
  }

 private:
  // The view that holds the elements below, or else above, the diagonal. Null if they are zeros.
  [[nodiscard]] const View* side(bool below) const {
    if (below == lower_) return &stored_;
    const bool mirrors = structure_ == Structure::kSymmetric || structure_ == Structure::kHermitian;
    return mirrors ? &mirrored_ : nullptr;
  }

  void pack_side(bool below, Range rows, Range depth, T* panels) const {
    if (depth.size > 0 && side(below) != nullptr) dense_(*side(below), rows, depth, panels);
  }

  // Packs step p of a panel, which has an element of the diagonal.
  void pack_crossing(Range rows, Index p, T* step) const {
    T* diagonal = step + (p - rows.begin);
    copy(side(false), rows.begin, p, p, step);
    copy(side(true), p + 1, rows.begin + rows.size, p, diagonal + 1);
    if (structure_ == Structure::kUnitTriangular) {
      *diagonal = 1;
    } else {
      copy(&stored_, p, p + 1, p, diagonal);
      if (structure_ == Structure::kHermitian) *diagonal = std::real(*diagonal);
    }
  }

  static void copy(const View* view, Index begin, Index end, Index p, T* to) {
    if (view == nullptr) return;
    const T* column = static_cast<const T*>(view->data) + p * view->depth_stride;
    for (Index i = begin; i < end; ++i, ++to) {
      *to = column[i * view->row_stride];
      if constexpr (kIsComplex<T>) {
        if (view->conjugate) *to = std::conj(*to);
      }
    }
  }

  View stored_;
  View mirrored_;
  bool lower_;
  Structure structure_;
  Packer dense_;
  Index width_;
};

}  // namespace rocjs::cpu
