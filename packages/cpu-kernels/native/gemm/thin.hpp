// The path for products with a few rows or a few columns.
#pragma once

#include <optional>

#include "gemm/product.hpp"

namespace rocjs::cpu {

class ThinProduct {
 public:
  // For dense factors, of which one has at most kMostThinLines rows. It refers to the product.
  ThinProduct(const Kernel& kernel, const Caches& caches, const Product& product);

  // Nothing, if tiles of the usual kind would be faster. The threads have no say in this.
  static std::optional<ThinProduct> of(const Kernel& kernel, const Caches& caches,
                                       const Product& product);

  // Into how many parts the broad factor is worth cutting.
  [[nodiscard]] Index parts(int threads) const;

  // Computes one of them. Its sums go to the stage, or if that is null to the product's update.
  void run(Index part, Index parts, const OutputStage* stage) const;

 private:
  [[nodiscard]] double cost() const;
  [[nodiscard]] double usual_cost() const;
  [[nodiscard]] Index unit() const;
  void finish_transposed(Range columns, const View& sums, std::byte* scratch,
                         const OutputStage* stage) const;
  void finish(const FinishedTile& tile, const OutputStage* stage) const;

  const Kernel& kernel_;
  const Product& product_;
  Caches caches_;
  // Whether B is the broad factor, so that the sums are those of D's transpose.
  bool transposed_;
  const View& broad_;
  const View& narrow_;
  Index rows_;
  Index lines_;
};

}  // namespace rocjs::cpu
