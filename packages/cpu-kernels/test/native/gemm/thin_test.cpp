// The paths for thin and for deep products, whether or not the driver would choose them.
#include "gemm/thin.hpp"

#include "gemm/depth_split.hpp"
#include "gemm/problem.hpp"
#include "gemm/thin_kernel.hpp"

namespace rocjs::cpu::test {
namespace {

template <class T>
std::vector<T> run_thin(Problem<T>& problem, const Kernel& kernel, Caches caches, Index parts) {
  return problem.run_with([&](const Product& product) {
    const ThinProduct thin(kernel, caches, product);
    for (Index part = 0; part < parts; ++part) thin.run(part, parts, nullptr);
  });
}

// Each layout of the broad and of the narrow factor, with either as A.
template <class Body>
void each_layout(Index rows, Index lines, Index k, const Body& body) {
  for (const Transpose a : {Transpose::kNone, Transpose::kTranspose}) {
    for (const Transpose b : {Transpose::kNone, Transpose::kTranspose}) {
      body(Shape{rows, lines, k, a, b});
      body(Shape{lines, rows, k, a, b});
    }
  }
}

KERNEL_TEST("gemm thin/every count of rows, lines and steps") {
  if (kernel.thin == nullptr) return EXPECT(kIsComplex<T>);
  std::uint64_t seed = 0;
  const auto check = [&](const Shape& shape) {
    if (++seed % 7 != 0 && reduced()) return;
    Problem<T> problem(shape, seed);
    problem.check(run_thin(problem, kernel, seed % 3 == 0 ? kTinyCaches : Caches{}, 1));
  };
  for (Index rows = 1; rows <= 2 * kernel.mr + 1; ++rows) each_layout(rows, 2, 19, check);
  for (Index lines = 1; lines <= kMostThinLines; ++lines) each_layout(67, lines, 19, check);
  for (Index k = 1; k <= 70; ++k) each_layout(kernel.mr + 3, 7, k, check);
  each_layout(4200, 3, 9, check);
}

KERNEL_TEST("gemm thin/the same bits in any number of parts") {
  if (kernel.thin == nullptr) return EXPECT(kIsComplex<T>);
  each_layout(701, 5, 130, [&](const Shape& shape) {
    Problem<T> problem(shape, 1);
    const std::vector<T> whole = run_thin(problem, kernel, kTinyCaches, 1);
    for (const Index parts : {2, 5}) {
      const std::vector<T> cut = run_thin(problem, kernel, kTinyCaches, parts);
      EXPECT(same_bits(whole.data(), cut.data(), std::ssize(whole)), problem.describe());
    }
  });
}

KERNEL_TEST("gemm thin/it takes a single row or column, and leaves a square") {
  const auto is_thin = [&](Index m, Index n) {
    const Factor dense{.view = {nullptr, 1, 3000, false}};
    const Product product{m, n, 3000, dense, dense, {}};
    return ThinProduct::of(kernel, {}, product).has_value();
  };
  EXPECT(is_thin(1, 3000) == !kIsComplex<T> && is_thin(3000, 1) == !kIsComplex<T>);
  EXPECT(!is_thin(64, 64) && !is_thin(3000, 100));
}

KERNEL_TEST("gemm deep/pieces of k are right, with the same bits on any threads") {
  std::uint64_t seed = 0;
  each_layout(kernel.mr + 3, 9, 16'411, [&](const Shape& shape) {
    if (++seed % 3 != 0 && reduced()) return;
    Problem<T> problem(shape, seed);
    const std::vector<T> alone = problem.run(make_context(kernel.isa), kernel, [&](Product& whole) {
      EXPECT(depth_pieces(kernel, whole) == (kIsComplex<T> ? 1 : 8));
    });
    problem.check(alone);
    for (const int threads : {2, 64}) {
      const Context context = make_context(kernel.isa, {}, threads, Schedule::kReversed);
      const std::vector<T> shared = problem.run(context, kernel);
      EXPECT(same_bits(alone.data(), shared.data(), std::ssize(alone)), problem.describe());
    }
  });
}

KERNEL_TEST("gemm deep/pieces of k keep to a triangle") {
  constexpr Index kOrder = 7;
  Problem<T> problem({kOrder, kOrder, 5000}, 3);
  const Context context = make_context(kernel.isa);
  const std::vector<T> before = problem.run_with([](const Product&) {});
  for (const Fill fill : {Fill::kUpper, Fill::kLower}) {
    Index ld = 0;
    std::vector<T> result = problem.run(context, kernel, [&](Product& product) {
      product.triangle = fill;
      ld = product.update.ldd;
    });
    const std::vector<T> whole = problem.run(context, kernel);
    for (Index j = 0; j < kOrder; ++j) {
      for (Index i = 0; i < kOrder; ++i) {
        if (fill == Fill::kUpper ? i <= j : i >= j) continue;
        EXPECT(same_bits(&result[i + j * ld], &before[i + j * ld], 1));
        result[i + j * ld] = whole[i + j * ld];
      }
    }
    problem.check(result);
  }
}

}  // namespace
}  // namespace rocjs::cpu::test
