#include "level2/division.hpp"

#include <bit>
#include <cmath>

#include "rounding.hpp"

namespace rocjs::cpu::level2 {
namespace {

constexpr Index kGrain = 16;
static_assert(kGrain % kColumnGroup == 0);

// Each chunk has a vector of partial sums, so this bounds the scratch memory.
constexpr Index kMaxChunks = 32;
// More than one, so that a thread that starts late or runs slowly does not set the time.
constexpr Index kTasksPerThread = 2;
// But not at the price of parts shorter than this, which break up the streams from memory.
constexpr Index kLongPart = 1024;
// The share of a vector in one task, at most: it stays in cache while the columns pass.
constexpr Index kMaxPartLength = 4096;

// The least length of a chunk's sums, which must outweigh clearing and adding its partial ones.
constexpr Index least_depth(Flow flow) {
  if (flow == Flow::kAxpy) return 512;
  // A symmetric product cannot be cut in any other way.
  return flow == Flow::kBoth ? 160 : 8192;
}

}  // namespace

Range Axis::piece(Index index, Index count) const {
  const auto cut = [&](Index at) {
    if (at == count) return range.end;
    double share = static_cast<double>(at) / static_cast<double>(count);
    if (profile == Profile::kRising) share = std::sqrt(share);
    if (profile == Profile::kFalling) share = 1 - std::sqrt(1 - share);
    const auto length = static_cast<Index>(share * static_cast<double>(range.size()));
    return std::min(range.end, range.begin + (length + kGrain / 2) / kGrain * kGrain);
  };
  return {cut(index), cut(index + 1)};
}

Index chunk_count(const Shape& shape, Flow flow) {
  const Axis& summed = flow == Flow::kDot ? shape.rows : shape.columns;
  const Index most = std::min(summed.depth / least_depth(flow), shape.bytes / kTaskBytes);
  // A power of two divides evenly among the usual numbers of threads.
  return static_cast<Index>(std::bit_floor<std::uint64_t>(std::clamp<Index>(most, 1, kMaxChunks)));
}

Index part_count(const Shape& shape, const Axis& axis, Index chunks, int threads) {
  const bool spare =
      threads > 1 && axis.range.size() * chunks >= kLongPart * kTasksPerThread * threads;
  const Index wanted = spare ? threads * kTasksPerThread : threads;
  Index tasks = std::min(wanted, shape.bytes / kTaskBytes);
  if (tasks > threads) tasks -= tasks % threads;
  const Index for_threads = std::min(ceil_div(tasks, chunks), axis.range.size() / kGrain);
  return std::max(for_threads, ceil_div(axis.range.size(), kMaxPartLength));
}

}  // namespace rocjs::cpu::level2
