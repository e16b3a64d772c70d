#include "gemm/thin.hpp"

#include <algorithm>
#include <numeric>

#include "gemm/packing_buffer.hpp"
#include "gemm/partition.hpp"
#include "gemm/plan.hpp"
#include "gemm/thin_kernel.hpp"
#include "rounding.hpp"

namespace rocjs::cpu {
namespace {

// With less to read and multiply than this many bytes times lines, a thread comes too late to help.
constexpr double kLeastWorkPerThread = 1 << 20;
constexpr Index kMostBlockRows = 4096;

bool is_dense(const Factor& factor, Packer own) {
  return factor.packer == nullptr || factor.packer == own;
}

}  // namespace

std::optional<ThinProduct> ThinProduct::of(const Kernel& kernel, const Caches& caches,
                                           const Product& product) {
  if (kernel.thin == nullptr || std::min(product.m, product.n) > kMostThinLines ||
      product.triangle || !is_dense(product.a, kernel.pack_a) ||
      !is_dense(product.b, kernel.pack_b)) {
    return std::nullopt;
  }
  const ThinProduct thin(kernel, caches, product);
  if (kernel.type == Type::kI8 && thin.broad_.depth_stride != 1) return std::nullopt;
  if (thin.cost() >= thin.usual_cost()) return std::nullopt;
  return thin;
}

ThinProduct::ThinProduct(const Kernel& kernel, const Caches& caches, const Product& product)
    : kernel_(kernel),
      product_(product),
      caches_(with_defaults(caches)),
      transposed_(product.m < product.n),
      broad_(transposed_ ? product.b.view : product.a.view),
      narrow_(transposed_ ? product.a.view : product.b.view),
      rows_(std::max(product.m, product.n)),
      lines_(std::min(product.m, product.n)) {}

// Both costs are for one element of the broad factor, and count multiply-adds at the peak rate. The
// constants are fitted to measurements with AVX2.
double ThinProduct::cost() const {
  const auto lanes = static_cast<double>(sums_per_vector(kernel_));
  const auto lines = static_cast<double>(lines_);
  const auto k = static_cast<double>(product_.k);
  const bool dots = broad_.depth_stride == 1;
  const bool gathers = !dots || narrow_.depth_stride != 1;
  const double packing = lines * (gathers ? 3 : 0.5) * lanes / static_cast<double>(rows_);
  // The sums of dot products have yet to be added across their lanes.
  if (dots) return 1.17 * lines + packing + std::max(lines, 3.0) * 6.5 * lanes / k;
  return 1.35 * lines + packing + std::max(lines, 2.0) * 22 / k;
}

double ThinProduct::usual_cost() const {
  const Index lanes = sums_per_vector(kernel_);
  const bool dots = broad_.depth_stride == 1;
  // Few rows leave lanes empty, and a tile that is short or narrow waits for its own results.
  const bool short_tile = transposed_ && round_up(lines_, lanes) % kernel_.mr != 0;
  const Index padded = transposed_ ? round_up(lines_, lanes) + (short_tile ? lanes / 2 : 0)
                                   : std::max<Index>(lines_, 3);
  double packing = 0;
  if (kernel_.thin->stored_bytes != kernel_.element_bytes || (dots && !transposed_)) {
    packing = 0.75;
  } else if (!transposed_ && lines_ > kernel_.nr) {
    packing = 0.45;
  }
  // Tiles cut across the columns of a factor, which defeats the hardware's prefetching.
  const Index bytes = rows_ * kernel_.thin->stored_bytes;
  const double fetching = (!dots && bytes > caches_.l2 / product_.k ? 0.4 : 0) +
                          (bytes > caches_.l3 / 2 / product_.k ? 0.25 : 0);
  return static_cast<double>(padded) / static_cast<double>(kernel_.depth_group) +
         (packing + fetching) * static_cast<double>(lanes);
}

// The rows of the broad factor are cut at multiples of this.
Index ThinProduct::unit() const {
  return transposed_ ? std::lcm(kernel_.mr, kernel_.nr) : kernel_.mr;
}

Index ThinProduct::parts(int threads) const {
  const double work = static_cast<double>(rows_) * static_cast<double>(product_.k) *
                      static_cast<double>(std::max<Index>(lines_, 4) * kernel_.element_bytes);
  const auto worth = static_cast<Index>(std::min<double>(work / kLeastWorkPerThread, threads));
  return std::clamp<Index>(worth, 1, ceil_div(rows_, unit()));
}

void ThinProduct::run(Index part, Index parts, const OutputStage* stage) const {
  const Index bytes = kernel_.element_bytes;
  const Range share = split(rows_, unit(), parts, part);
  const Index sums_limit = std::min(caches_.l2 / 4 / (lines_ * bytes), kMostBlockRows);
  const Index most = balanced(share.size, sums_limit, unit());
  // Rows of the broad factor that many tiles use stay in L1, beside those that are being fetched.
  // Otherwise long runs through memory matter more.
  const bool reused = lines_ > kernel_.nr;
  const Index kc = balanced(product_.k, (reused ? caches_.l1 / 8 : caches_.l1 / 2) / bytes,
                            sums_per_vector(kernel_));
  // An odd number of tiles keeps the columns of one out of each other's cache sets.
  const Index ld = (most / kernel_.mr | 1) * kernel_.mr;
  std::byte* sums = sums_buffer(ld * lines_ * bytes);
  std::byte* scratch = packing_buffer(std::max(lines_, kernel_.mr) * std::max(ld, kc) * bytes);

  for (Index i = share.begin, end = i + share.size; i < end; i += most) {
    const Range rows{i, std::min(most, end - i)};
    View broad = broad_;
    broad.data = static_cast<const std::byte*>(broad.data) +
                 i * broad.row_stride * kernel_.thin->stored_bytes;
    kernel_.thin->multiply({broad, narrow_, rows.size, lines_, product_.k, kc, sums, ld, scratch});
    if (transposed_) {
      finish_transposed(rows, {sums, ld, 1, false}, scratch, stage);
    } else {
      finish({rows, {0, lines_}, sums, ld}, stage);
    }
  }
}

void ThinProduct::finish_transposed(Range columns, const View& sums, std::byte* scratch,
                                    const OutputStage* stage) const {
  const Index most = 16 * kernel_.nr;
  for (Index j = 0; j < columns.size; j += most) {
    const Range piece{j, std::min(most, columns.size - j)};
    for (Index i = 0; i < lines_; i += kernel_.mr) {
      const Range rows{i, std::min(kernel_.mr, lines_ - i)};
      kernel_.thin->pack_sums(sums, rows, piece, scratch);
      finish({rows, {columns.begin + j, piece.size}, scratch, kernel_.mr}, stage);
    }
  }
}

void ThinProduct::finish(const FinishedTile& tile, const OutputStage* stage) const {
  const Index bytes = kernel_.element_bytes;
  const auto* sums = static_cast<const std::byte*>(tile.sums);
  Index ld = tile.ld;
  if (stage == nullptr) {
    const Update& update = product_.update;
    kernel_.thin->update(&update, tile);
    stage = product_.finish;
    if (stage == nullptr) return;
    ld = update.ldd;
    sums = static_cast<const std::byte*>(update.d) +
           (tile.rows.begin + tile.columns.begin * ld) * bytes;
  }
  for (Index j = 0; j < tile.columns.size; j += kernel_.nr) {
    const Range columns{tile.columns.begin + j, std::min(kernel_.nr, tile.columns.size - j)};
    stage->run(stage->state, {tile.rows, columns, sums + j * ld * bytes, ld});
  }
}

}  // namespace rocjs::cpu
