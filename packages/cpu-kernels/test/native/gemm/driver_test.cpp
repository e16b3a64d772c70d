// What the driver promises beyond the values: the same bits however the work is done.
#include <thread>

#include "gemm/partition.hpp"
#include "gemm/plan.hpp"
#include "gemm/problem.hpp"

namespace rocjs::cpu::test {
namespace {

template <class T>
void expect_same_on_any_threads(const Kernel& kernel, Caches caches, const Shape& shape) {
  Problem<T> problem(shape, shape.m + shape.n);
  const std::vector<T> alone = problem.run(make_context(kernel.isa, caches), kernel);
  for (const int threads : {2, 5}) {
    const Grid grid = choose_grid(kernel, shape.m, shape.n, shape.k, threads);
    EXPECT(grid.rows * grid.columns > 1, problem.describe());
    for (const Schedule schedule :
         {Schedule::kConcurrent, Schedule::kInOrder, Schedule::kReversed}) {
      if (reduced() && (threads == 2 || schedule != Schedule::kConcurrent)) continue;
      const std::vector<T> shared =
          problem.run(make_context(kernel.isa, caches, threads, schedule), kernel);
      EXPECT(same_bits(alone.data(), shared.data(), std::ssize(alone)), problem.describe(), " on ",
             threads, " threads");
    }
  }
}

// Stands in for the kernel, and starts the guests' tasks in the middle of the first owner's.
struct Interruption {
  static inline const Kernel* kernel;
  static inline Index blocks_until;
  static inline std::function<void()> guests;

  static void multiply(const Block& block) {
    if (--blocks_until == 0) std::thread(guests).join();
    kernel->multiply(block);
  }

  static void parallel_for(Index count, void (*task)(void*, Index), void* data) {
    guests = [=] {
      for (Index i = count / 2; i < count; ++i) task(data, i);
    };
    for (Index i = 0; i < count / 2; ++i) task(data, i);
  }
};

KERNEL_TEST("gemm driver/the same bits on 1, 2 and 5 threads") {
  const Index mr = kernel.mr;
  const Index nr = kernel.nr;
  const Shape shapes[] = {{9 * mr + 3, 11 * nr + 1, 601}, {70 * mr + 1, 1, 600},
                          {40 * mr - 1, nr + 2, 300},     {3, 70 * nr + 1, 600},
                          {30 * mr + 1, 50 * nr - 1, 7},  {2 * mr, 2 * nr + 1, 3001}};
  int turn = 0;
  for (Shape shape : shapes) {
    for (const Caches caches : {Caches{}, kTinyCaches}) {
      for (int repeat = 0; repeat < (reduced() ? 1 : 4); ++repeat, ++turn) {
        shape.trans_a = kTransposes[turn % 3];
        shape.trans_b = kTransposes[turn / 3 % 3];
        expect_same_on_any_threads<T>(kernel, caches, shape);
      }
    }
  }
}

KERNEL_TEST("gemm driver/a stalled thread's strips are taken over") {
  const Shape shape{20 * kernel.mr + 1, 30 * kernel.nr + 1, 120, Transpose::kNone,
                    Transpose::kConjugate};
  EXPECT(choose_grid(kernel, shape.m, shape.n, shape.k, 2).share);
  Problem<T> problem(shape, 1);
  const std::vector<T> alone = problem.run(make_context(kernel.isa, kTinyCaches), kernel);
  Kernel interrupted = kernel;
  interrupted.multiply = Interruption::multiply;
  Interruption::kernel = &kernel;
  for (const Index blocks : {1, 2, 17, 40}) {
    Interruption::blocks_until = blocks;
    const std::vector<T> shared =
        problem.run({kernel.isa, kTinyCaches, 2, Interruption::parallel_for}, interrupted);
    EXPECT(Interruption::blocks_until < 0);
    EXPECT(same_bits(alone.data(), shared.data(), std::ssize(alone)), "after ", blocks, " blocks");
  }
}

KERNEL_TEST("gemm driver/a factor's own packer gives the same bits") {
  static const Kernel* dense;
  dense = &kernel;
  for (const Caches caches : {Caches{}, kTinyCaches}) {
    const Context context = make_context(kernel.isa, caches);
    Problem<T> problem({2 * kernel.mr + 3, 5 * kernel.nr + 1, 13}, 2);
    const std::vector<T> expected = problem.run(context, kernel);
    // The views lead nowhere, so only the packers can find the elements.
    static View a;
    static View b;
    const std::vector<T> packed = problem.run(context, kernel, [](Product& product) {
      a = product.a.view;
      b = product.b.view;
      product.a.view.data = product.b.view.data = nullptr;
      product.a.packer = [](const View&, Range rows, Range depth, void* to) {
        dense->pack_a(a, rows, depth, to);
      };
      product.b.packer = [](const View&, Range rows, Range depth, void* to) {
        dense->pack_b(b, rows, depth, to);
      };
    });
    EXPECT(same_bits(expected.data(), packed.data(), std::ssize(expected)));
  }
}

KERNEL_TEST("gemm driver/D may be apart from C") {
  const Shape shape{2 * kernel.mr + 3, 2 * kernel.nr + 1, 50};
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    Problem<T> problem(shape, seed);
    std::vector<T> c;
    problem.check(problem.run(make_context(kernel.isa, kTinyCaches), kernel, [&](Product& product) {
      Update& update = product.update;
      T* d = static_cast<T*>(update.d);
      const Index ldc = update.ldd + 3;
      c.assign(ldc * shape.n, kNan<T>);
      for (Index j = 0; j < shape.n; ++j) {
        std::swap_ranges(d + j * update.ldd, d + j * update.ldd + shape.m, &c[j * ldc]);
      }
      update.c = c.data();
      update.ldc = ldc;
    }));
  }
}

}  // namespace
}  // namespace rocjs::cpu::test
