// Every size around the boundaries of tiles and blocks, for every kernel in the registry.
#include <random>
#include <set>

#include "gemm/plan.hpp"
#include "gemm/problem.hpp"

namespace rocjs::cpu::test {
namespace {

template <class T>
class Sweep {
 public:
  Sweep(const Kernel& kernel, Caches caches)
      : kernel_(kernel), context_(make_context(kernel.isa, caches)) {
    // It would take most of the edges, and has its own sweep.
    kernel_.thin = nullptr;
  }

  void check(const Shape& shape) {
    // 7 has no factor in common with the number of transposes, or with any tile.
    const bool sampled = ++seed_ % 7 == 0 && shape.m * shape.n * shape.k <= kMaxReducedWork;
    if (reduced() && !sampled) return;
    Problem<T> problem(shape, seed_);
    problem.check(problem.run(context_, kernel_));
  }

  void check_transposes(Index m, Index n, Index k) {
    const auto transposes = std::span(kTransposes).first(kIsComplex<T> ? 3 : 2);
    for (const Transpose a : transposes) {
      for (const Transpose b : transposes) check({m, n, k, a, b});
    }
  }

 private:
  static constexpr Index kMaxReducedWork = 1 << 19;

  Kernel kernel_;
  Context context_;
  std::uint64_t seed_ = 0;
};

// The sizes within one of each boundary.
std::set<Index> around(std::initializer_list<Index> boundaries) {
  std::set<Index> sizes;
  for (const Index at : boundaries) sizes.insert({std::max<Index>(at - 1, 1), at, at + 1});
  return sizes;
}

// The blocks of a product so large that balancing does not shrink them.
Plan largest_blocks(const Kernel& kernel, const Caches& caches) {
  constexpr Index kHuge = Index{1} << 24;
  const Factor dense{.view = {nullptr, 1, kHuge, false}};
  return make_plan(kernel, caches, {kHuge, kHuge, kHuge, dense, dense, {}}, kHuge, kHuge);
}

template <class T>
void sweep_tiles(const Kernel& kernel, Caches caches, std::initializer_list<Index> depths) {
  Sweep<T> sweep(kernel, caches);
  for (Index m = 1; m <= 2 * kernel.mr + 1; ++m) {
    for (Index n = 1; n <= 2 * kernel.nr + 1; ++n) {
      for (const Index k : depths) sweep.check_transposes(m, n, k);
    }
  }
}

KERNEL_TEST("gemm sweep/random shapes") {
  std::mt19937 random(1);
  // As often under 16 as over it, which makes many shapes skinny.
  const auto size = [&] { return Index(1 + random() % (2 << random() % 9)); };
  for (const Caches caches : {Caches{}, Caches{4096, 32768, 65536}}) {
    Sweep<T> sweep(kernel, caches);
    for (int i = 0; i < 150; ++i) {
      sweep.check({size(), size(), size(), kTransposes[random() % 3], kTransposes[random() % 3]});
    }
  }
}

KERNEL_TEST("gemm sweep/every edge of a tile, in one block") {
  sweep_tiles<T>(kernel, {}, {1, 2, 3, 4, 5, 8, 9});
}

KERNEL_TEST("gemm sweep/every edge of a tile, in several blocks") {
  sweep_tiles<T>(kernel, kTinyCaches, {35});
}

KERNEL_TEST("gemm sweep/every depth") {
  for (const Caches caches : {Caches{}, kTinyCaches}) {
    Sweep<T> sweep(kernel, caches);
    for (Index k = 1; k <= 70; ++k) sweep.check_transposes(kernel.mr + 1, kernel.nr + 1, k);
  }
}

KERNEL_TEST("gemm sweep/block boundaries of tiny caches") {
  const Plan plan = largest_blocks(kernel, kTinyCaches);
  Sweep<T> sweep(kernel, kTinyCaches);
  for (const Index m : around({plan.mc, 2 * plan.mc})) {
    for (const Index n : around({plan.nc, 2 * plan.nc})) {
      for (const Index k : around({plan.kc, 2 * plan.kc})) sweep.check_transposes(m, n, k);
    }
  }
}

KERNEL_TEST("gemm sweep/block boundaries of real caches") {
  constexpr Caches kZen3{32 << 10, 512 << 10, 32 << 20};
  constexpr Caches kZen5{48 << 10, 1 << 20, 32 << 20};
  for (const Caches caches : {kZen3, kZen5}) {
    const Plan plan = largest_blocks(kernel, caches);
    Sweep<T> sweep(kernel, caches);
    for (const Index m : around({plan.mc})) sweep.check_transposes(m, kernel.nr + 1, plan.kc);
    for (const Index k : around({plan.kc}))
      sweep.check_transposes(kernel.mr + 1, 2 * kernel.nr + 1, k);
    for (const Index n : around({plan.nc})) {
      sweep.check({1, n, plan.kc, Transpose::kNone, Transpose::kConjugate});
    }
  }
}

}  // namespace
}  // namespace rocjs::cpu::test
