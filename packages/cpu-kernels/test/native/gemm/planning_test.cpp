// The pure functions that choose blocks and divide the work.
#include "gemm/partition.hpp"
#include "gemm/plan.hpp"
#include "machine.hpp"
#include "rounding.hpp"

namespace rocjs::cpu::test {
namespace {

constexpr Index kSizes[] = {1, 5, 48, 97, 1000, 4096, 100'003};

void expect_exact_cover(Index size, Index unit, Index parts) {
  Index end = 0;
  for (Index i = 0; i < parts; ++i) {
    const Range part = split(size, unit, parts, i);
    EXPECT(part.begin == end && part.begin % unit == 0 && part.size > 0);
    EXPECT(part.size <= ceil_div(ceil_div(size, unit), parts) * unit);
    end += part.size;
  }
  EXPECT(end == size);
}

void grids_cover_the_output(const Kernel& kernel) {
  for (int threads = 1; threads <= 64; ++threads) {
    for (const Index m : kSizes) {
      for (const Index n : kSizes) {
        const Grid grid = choose_grid(kernel, m, n, 500, threads);
        EXPECT(grid.rows * grid.columns <= threads);
        expect_exact_cover(m, kernel.mr, grid.rows);
        expect_exact_cover(n, kernel.nr, grid.columns);
      }
    }
  }
}

void grids_follow_the_shape(const Kernel& kernel) {
  for (int threads = 1; threads <= 64; ++threads) {
    const Grid square = choose_grid(kernel, 8192, 8192, 8192, threads);
    EXPECT(square.rows * square.columns * 10 >= Index{threads} * 9, threads, " threads");
    EXPECT(choose_grid(kernel, 1'000'000, 2, 500, threads).rows * 10 >= Index{threads} * 9);
    EXPECT(choose_grid(kernel, 2, 1'000'000, 500, threads).columns == threads);
    const Grid tiny = choose_grid(kernel, 16, 16, 16, threads);
    EXPECT(tiny.rows * tiny.columns == 1);
  }
  const Grid grid = choose_grid(kernel, 4096, 4096, 4096, 64);
  EXPECT(grid.rows > 1 && grid.columns > 1);
}

void plans_are_bounded(const Kernel& kernel) {
  constexpr Index kGiB = Index{1} << 30;
  for (const Caches caches : {Caches{}, Caches{1, 1, 1}, kTinyCaches, Caches{kGiB, kGiB, kGiB}}) {
    for (const Index m : kSizes) {
      for (const Index n : kSizes) {
        for (const Index k : kSizes) {
          const Product product{m, n, k, {{nullptr, 1, m, false}}, {{nullptr, 1, n, false}}, {}};
          const Plan plan = make_plan(kernel, caches, product, m, n);
          EXPECT(plan.mc > 0 && plan.mc % kernel.mr == 0 && plan.nc > 0 &&
                 plan.nc % kernel.nr == 0);
          EXPECT((plan.mc + plan.nc) * plan.kc * kernel.element_bytes <= Index{6} << 20);
          // The last block in k falls short by less than one for each block.
          EXPECT(plan.kc > 0 && round_up(k, plan.kc) - k < ceil_div(k, plan.kc));
          EXPECT(make_plan(kernel, caches, product, ceil_div(m, 7), ceil_div(n, 7)).kc == plan.kc);
        }
      }
    }
  }
}

void add(const std::string& name, void (*body)(const Kernel&)) {
  add_kernel_tests("gemm planning/" + name, [body](auto, const Kernel& kernel) { body(kernel); });
}

const Suite suite([] {
  add("up to 64 threads cover the output once", grids_cover_the_output);
  add("the grid follows the shape and the work", grids_follow_the_shape);
  add("blocks are balanced and take a few MB at most", plans_are_bounded);
});

}  // namespace
}  // namespace rocjs::cpu::test
