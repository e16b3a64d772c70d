// The output is cut into one part for each thread, and a part into strips of mc rows. The owner of
// a part makes one pass down its strips for each block of B, as in Goto's algorithm. A thread that
// has finished its own part takes over whole strips of the others, from whichever pass they have
// reached. Nobody ever waits, and an element meets the same blocks of k in the same order whoever
// computes it.
#include "gemm/driver.hpp"

#include <algorithm>
#include <atomic>
#include <vector>

#include "gemm/block_runner.hpp"
#include "gemm/depth_split.hpp"
#include "gemm/partition.hpp"
#include "gemm/staged_runner.hpp"
#include "gemm/thin.hpp"

namespace rocjs::cpu {
namespace {

struct Part {
  Range rows;
  Range columns;
  Plan plan;
  Index k;

  [[nodiscard]] Index strips() const { return ceil_div(rows.size, plan.mc); }
  [[nodiscard]] Index passes_across() const { return ceil_div(columns.size, plan.nc); }
  [[nodiscard]] Index passes() const { return ceil_div(k, plan.kc) * passes_across(); }

  void run(auto& runner, Index strip, Index pass) const {
    const auto block = [](Range whole, Index size, Index index) {
      return Range{whole.begin + index * size, std::min(size, whole.size - index * size)};
    };
    const Index across = passes_across();
    runner.run(block(rows, plan.mc, strip), block(columns, plan.nc, pass % across),
               block({0, k}, plan.kc, pass / across));
  }

  void run_all(auto& runner) const {
    for (Index pass = 0, count = strips(), end = passes(); pass < end; ++pass) {
      for (Index strip = 0; strip < count; ++strip) run(runner, strip, pass);
    }
  }
};

Part make_part(const Context& context, const Kernel& kernel, const Product& product, Range rows,
               Range columns) {
  return {rows, columns, make_plan(kernel, context.caches, product, rows.size, columns.size),
          product.k};
}

Part part_of_grid(const Context& context, const Kernel& kernel, const Product& product, Grid grid,
                  Index index) {
  if (product.triangle) {
    const auto [rows, columns] =
        split_triangle(kernel, *product.triangle, product.n, grid.columns, index);
    return make_part(context, kernel, product, rows, columns);
  }
  return make_part(context, kernel, product,
                   split(product.m, kernel.mr, grid.rows, index % grid.rows),
                   split(product.n, kernel.nr, grid.columns, index / grid.rows));
}

void run_alone(const Kernel& kernel, const Product& product, const Part& part) {
  BlockRunner runner(kernel, product, part.plan);
  part.run_all(runner);
}

// A part whose last strips may be taken over.
class SharedPart {
 public:
  void assign(const Part& part) {
    part_ = part;
    first_shared_ = std::max<Index>(part.strips() - kMaxShared, 0);
  }

  void run_as_owner(const Kernel& kernel, const Product& product) {
    BlockRunner runner(kernel, product, part_.plan);
    const Index strips = part_.strips();
    for (Index pass = 0, passes = part_.passes(); pass < passes; ++pass) {
      for (Index strip = 0; strip < first_shared_; ++strip) part_.run(runner, strip, pass);
      for (Index strip = first_shared_; strip < strips; ++strip) {
        std::atomic<Index>& next = next_pass_[strip - first_shared_];
        if (next.exchange(kClaimed) == kClaimed) continue;
        part_.run(runner, strip, pass);
        next.store(pass + 1, std::memory_order_release);
      }
    }
  }

  // Works from the last strip up, which is the furthest from the owner.
  void run_as_guest(const Kernel& kernel, const Product& product) {
    const Index passes = part_.passes();
    for (Index strip = part_.strips() - 1; strip >= first_shared_; --strip) {
      Index pass = next_pass_[strip - first_shared_].exchange(kClaimed);
      if (pass == kClaimed || pass == passes) continue;
      BlockRunner runner(kernel, product, part_.plan);
      for (; pass < passes; ++pass) part_.run(runner, strip, pass);
    }
  }

 private:
  static constexpr Index kMaxShared = 64;
  static constexpr Index kClaimed = -1;

  Part part_{};
  Index first_shared_ = 0;
  // The owner claims a strip for one pass, and a guest for good.
  std::atomic<Index> next_pass_[kMaxShared] = {};
};

void run_shared(const Context& context, const Kernel& kernel, const Product& product, Grid grid) {
  const Index count = grid.rows * grid.columns;
  std::vector<SharedPart> parts(count);
  for (Index i = 0; i < count; ++i)
    parts[i].assign(part_of_grid(context, kernel, product, grid, i));
  // The guests' tasks come last, so a part that has not started goes to a thread as its owner.
  context.parallel(2 * count, [&](Index task) {
    if (task < count) return parts[task].run_as_owner(kernel, product);
    for (Index i = 0; i < count; ++i) parts[(task + i) % count].run_as_guest(kernel, product);
  });
}

bool run_thin(const Context& context, const Kernel& kernel, const Product& product,
              const OutputStage* stage) {
  const auto thin = ThinProduct::of(kernel, context.caches, product);
  if (!thin) return false;
  const Index parts = thin->parts(context.threads);
  context.parallel(parts, [&](Index part) { thin->run(part, parts, stage); });
  return true;
}

void run_whole_depth(const Context& context, const Kernel& kernel, const Product& product) {
  if (run_thin(context, kernel, product, nullptr)) return;
  const Grid grid = product.triangle
                        ? choose_triangle_grid(kernel, product.n, product.k, context.threads)
                        : choose_grid(kernel, product.m, product.n, product.k, context.threads);
  if (grid.share) return run_shared(context, kernel, product, grid);
  context.parallel(grid.rows * grid.columns, [&](Index index) {
    run_alone(kernel, product, part_of_grid(context, kernel, product, grid, index));
  });
}

[[gnu::noinline]] void run_blocked(const Context& context, const Kernel& kernel,
                                   const Product& product) {
  const Index pieces = depth_pieces(kernel, product);
  if (pieces == 1) return run_whole_depth(context, kernel, product);
  multiply_in_pieces(context, kernel, product, pieces, run_whole_depth);
}

Plan plan_of_small(const Product& product) {
  return {.mc = product.m,
          .nc = product.n,
          .kc = product.k,
          .a = a_is_readable(product) ? Packing::kNone : Packing::kBefore,
          .b = b_is_readable(product) ? Packing::kNone : Packing::kBefore};
}

}  // namespace

void multiply(const Context& context, const Kernel& kernel, const Product& product) {
  if (!is_small(kernel, context.caches, product)) return run_blocked(context, kernel, product);
  BlockRunner(kernel, product, plan_of_small(product))
      .run({0, product.m}, {0, product.n}, {0, product.k});
}

std::optional<Block> as_one_block(const Context& context, const Kernel& kernel,
                                  const Product& product) {
  const bool in_place = a_is_readable(product) && b_is_readable(product);
  const bool plain = !product.triangle && product.finish == nullptr;
  if (!in_place || !plain || !is_small(kernel, context.caches, product)) return std::nullopt;
  return BlockRunner(kernel, product, plan_of_small(product))
      .block({0, product.m}, {0, product.n}, {0, product.k}, product.update);
}

void multiply(const Context& context, const Kernel& kernel, const Product& product,
              OutputStage stage) {
  if (run_thin(context, kernel, product, &stage)) return;
  const Grid grid =
      bound_parts(kernel, context.caches, product.m, product.n,
                  choose_grid(kernel, product.m, product.n, product.k, context.threads));
  context.parallel(grid.rows * grid.columns, [&](Index index) {
    Part part = part_of_grid(context, kernel, product, grid, index);
    // The kernel packs only for a call with several panels of B.
    if (part.plan.a == Packing::kInKernel) part.plan.a = Packing::kBefore;
    StagedRunner runner(kernel, product, part.plan, part.rows, part.columns, stage);
    part.run_all(runner);
  });
}

}  // namespace rocjs::cpu
