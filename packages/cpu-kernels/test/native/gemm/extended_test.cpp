// gemm_ex and geam_ex. The inputs are integers whose sums are exact in any order, so a result must
// be the true one, rounded once.
#include <algorithm>
#include <cmath>
#include <cstring>
#include <optional>
#include <random>

#include "gemm/driver.hpp"
#include "guarded_memory.hpp"
#include "machine.hpp"
#include "rocjs/cpu/gemm_ex.hpp"
#include "rocjs/cpu/matmul.hpp"

namespace rocjs::cpu::test {
namespace {

struct Sizes {
  Index m;
  Index n;
  Index k;
};

template <class T>
double value_of(T x) {
  return static_cast<double>(static_cast<Wide<T>>(x));
}

template <class T>
T stored(double x) {
  if constexpr (std::is_integral_v<T>) return static_cast<T>(static_cast<i64>(x));
  return static_cast<T>(x);
}

// A matrix against a guard page, with NaN, or an odd integer, in all that is not an element.
template <class T>
struct Operand {
  Operand(int slot, Index rows, Index columns, std::mt19937& random, int limit, Index gap)
      : rows(rows), ld(rows + gap), size(rows * columns == 0 ? 0 : (columns - 1) * ld + rows) {
    const Index capacity = (far_offset<f32>() + 64) * Index{sizeof(T)};
    static const GuardedMemory memory[] = {GuardedMemory(capacity), GuardedMemory(capacity),
                                           GuardedMemory(capacity), GuardedMemory(capacity)};
    data = memory[slot].template place<T>(size, random() % 4 ? Guard::kAfter : Guard::kBefore);
    for (Index j = 0; j < columns && rows > 0; ++j) {
      T* column = data + j * ld;
      std::fill_n(column, rows + padding(j), kFiller);
      for (Index i = 0; i < rows && limit > 0; ++i) {
        column[i] = stored<T>(static_cast<int>(random() % (2UL * limit)) - limit);
      }
    }
  }

  [[nodiscard]] Index padding(Index j) const {
    return std::min({ld - rows, size - j * ld - rows, Index{4}});
  }

  [[nodiscard]] std::vector<double> values(Index columns) const {
    std::vector<double> all(rows * columns);
    for (Index at = 0; at < rows * columns; ++at)
      all[at] = value_of(data[at % rows + at / rows * ld]);
    return all;
  }

  static inline const T kFiller = stored<T>(std::is_integral_v<T> ? 77 : std::nan(""));
  Index rows;
  Index ld;
  Index size;
  T* data;
};

// gemm_ex with a solution, or else geam_ex with an operation.
struct Routine {
  Index solution = 0;
  std::optional<GeamOperation> operation = std::nullopt;

  [[nodiscard]] double add(double sum, double alpha, double a, double b) const {
    if (!operation) return sum + alpha * a * b;
    if (operation == GeamOperation::kMinPlus) return std::min(sum, alpha * (a + b));
    return sum + std::min(alpha * a, alpha * b);
  }
};

// The seed picks the transposes, scalars and padding, and whether D is C.
template <class In, class Out>
void check(const Context& context, Routine routine, Sizes sizes, unsigned seed, Index gap = 0) {
  const auto [m, n, k] = sizes;
  std::mt19937 random(seed);
  const bool plain_a = seed & 1;
  const bool plain_b = seed & 2;
  constexpr bool kInteger = std::is_integral_v<In>;
  const double alphas[] = {1, 1, 3, -2, kInteger ? 1'000'003 : 0.5, -1, 0};
  const double betas[] = {0, 1, -3, kInteger ? -2e9 : 0.25};
  const double alpha = alphas[random() % 7];
  const double beta = betas[random() % 4];
  const int limit = alpha == 0 ? 0 : kInteger ? 128 : 12;
  const auto pad = [&] { return gap + static_cast<Index>(random() % 3); };
  const Operand<In> a(0, plain_a ? m : k, plain_a ? k : m, random, limit, pad());
  const Operand<In> b(1, plain_b ? k : n, plain_b ? n : k, random, limit, pad());
  const Operand<Out> c(2, m, n, random, beta == 0 ? 0 : 100, pad());
  const Operand<Out> d = random() % 2 ? c : Operand<Out>(3, m, n, random, 0, pad());
  const std::vector<double> as = a.values(plain_a ? k : m);
  const std::vector<double> bs = b.values(plain_b ? n : k);
  const std::vector<double> cs = c.values(n);

  const Transpose trans_a = plain_a ? Transpose::kNone : Transpose::kTranspose;
  const Transpose trans_b = plain_b ? Transpose::kNone : Transpose::kConjugate;
  if (!routine.operation) {
    gemm_ex(context, trans_a, trans_b, m, n, k, stored<Wide<Out>>(alpha), a.data, a.ld, b.data,
            b.ld, stored<Wide<Out>>(beta), c.data, c.ld, d.data, d.ld,
            GemmAlgorithm::kSolutionIndex, routine.solution, 0);
  } else if constexpr (std::is_same_v<In, Out> && !std::is_same_v<In, bf16>) {
    geam_ex(context, trans_a, trans_b, m, n, k, stored<In>(alpha), a.data, a.ld, b.data, b.ld,
            stored<In>(beta), c.data, c.ld, d.data, d.ld, *routine.operation);
  }

  for (Index j = 0; j < n; ++j) {
    for (Index i = 0; i < m; ++i) {
      double sum = beta == 0 ? 0 : beta * cs[i + j * m];
      for (Index p = 0; p < k; ++p) {
        sum = alpha == 0 ? routine.add(sum, 0, 0, 0)
                         : routine.add(sum, alpha, as[plain_a ? i + p * m : p + i * k],
                                       bs[plain_b ? p + j * k : j + p * n]);
      }
      const double got = value_of(d.data[i + j * d.ld]);
      EXPECT(got == value_of(stored<Out>(sum)), m, 'x', n, 'x', k, " seed ", seed, ": (", i, ", ",
             j, ") is ", got, ", not ", sum);
    }
    for (Index i = m; i < m + d.padding(j); ++i) {
      const void* padding = &d.data[i + j * d.ld];
      EXPECT(std::memcmp(padding, static_cast<const void*>(&d.kFiller), sizeof(Out)) == 0, "seed ",
             seed);
    }
  }
}

using Check = void (*)(const Context&, Routine, Sizes, unsigned, Index);

void add_sweeps(const std::string& name, const Kernel& tile, Routine routine, Check run) {
  const Isa isa = tile.isa;
  const Index mr = tile.mr;
  const Index nr = tile.nr;
  const unsigned step = reduced() ? 7 : 1;
  add_test("extended/every size around a tile/" + name, [=] {
    unsigned seed = 0;
    for (Index m = 1; m <= 2 * mr + 1; m += step) {
      for (const Index n : {Index{1}, nr, nr + 1, 2 * nr + 1}) {
        run(make_context(isa), routine, {m, n, 5}, ++seed + m, 0);
      }
    }
    for (Index k = 0; k <= 70; k += step) {
      for (int turn = 0; turn < 4; ++turn) {
        run(make_context(isa, k % 3 ? kTinyCaches : Caches{}), routine, {mr + 1, nr + 1, k}, ++seed,
            0);
      }
    }
  });
  add_test("extended/many blocks, on 1, 2 and 5 threads/" + name, [=] {
    unsigned seed = 0;
    for (const Sizes sizes :
         {Sizes{101, 31, 131}, {1100, 7, 9}, {5, 401, 33}, {17, 7, 1601}, {403, 2, 150}}) {
      for (const int threads : {1, 2, 5}) {
        for (const Caches caches : {Caches{}, kTinyCaches}) {
          if (++seed % step == 0) run(make_context(isa, caches, threads), routine, sizes, seed, 0);
        }
      }
    }
  });
  add_test("extended/offsets past 2^31/" + name, [=] {
    for (unsigned seed = 0; seed < 8; ++seed) {
      run(make_context(isa), routine, {3, 3, 3}, seed, far_offset<f32>() / 2 + 1);
    }
  });
}

// Inexact sums, collected through a stage of the test's own.
void stage_sees_each_sum_once(const Kernel& kernel) {
  constexpr Index kM = 150;
  constexpr Index kN = 61;
  constexpr Index kK = 500;
  std::vector<f32> factors((kM + kN) * kK);
  for (Index i = 0; i < std::ssize(factors); ++i) factors[i] = std::sin(static_cast<f32>(i));
  std::vector<f32> direct(kM * kN);
  const f32 one = 1;
  const f32 zero = 0;
  const Product product{kM,
                        kN,
                        kK,
                        {{factors.data(), 1, kM, false}},
                        {{&factors[kM * kK], kK, 1, false}},
                        {&one, &zero, direct.data(), kM, direct.data(), kM}};
  const auto collect = [](const void* state, const FinishedTile& tile) {
    f32* sums = *static_cast<f32* const*>(state) + tile.rows.begin + tile.columns.begin * kM;
    for (Index j = 0; j < tile.columns.size; ++j) {
      for (Index i = 0; i < tile.rows.size; ++i) {
        sums[i + j * kM] += static_cast<const f32*>(tile.sums)[i + j * tile.ld];
      }
    }
  };
  for (const Caches caches : {Caches{}, kTinyCaches}) {
    multiply(make_context(kernel.isa, caches), kernel, product);
    for (const int threads : {1, 2, 5}) {
      std::vector<f32> staged(kM * kN);
      f32* const sums = staged.data();
      multiply(make_context(kernel.isa, caches, threads), kernel, product, {collect, &sums});
      EXPECT(staged == direct, threads, " threads");
    }
  }
}

// vdpbf16ps gives itself away by adding the second product of a pair first.
void dot_product_needs_its_feature(Index index) {
  const bf16 a[] = {bf16(0x1p24), bf16(0), bf16(1), bf16(-0x1p24)};
  const bf16 b[] = {bf16(1), bf16(1), bf16(1), bf16(1)};
  for (const u32 features : {0U, u32{kAvx512Vnni}, u32{kAvx512Bf16}}) {
    Context context = make_context(Isa::kAvx512);
    context.features = features;
    const bool present = features == kAvx512Bf16;
    for (const Index solution : {Index{0}, index}) {
      f32 d = -1;
      gemm_ex(context, Transpose::kNone, Transpose::kNone, 1, 1, 4, 1.0F, a, 1, b, 4, 0.0F, &d, 1,
              &d, 1, GemmAlgorithm::kSolutionIndex, solution, 0);
      EXPECT(d == (present ? 1 : 0), "features ", features, ", solution ", solution);
    }
    Matmul problem;
    problem.a.type = problem.b.type = Type::kBf16;
    EXPECT(std::ranges::count(matmul_algorithms(context, problem), index,
                              &MatmulAlgorithm::index) == present);
    EXPECT(std::ranges::count(gemm_solutions(context), index, &GemmSolution::index) == present);
  }
}

void add_solution(const Kernel& kernel, Index index) {
  const auto add = [&](const char* output, Check run) {
    add_sweeps(text(kernel_name(kernel), " to ", output), kernel, {index}, run);
  };
  if (kernel.type == Type::kF16) {
    add("f16", check<f16, f16>);
    add("f32", check<f16, f32>);
  } else if (kernel.type == Type::kBf16) {
    add("bf16", check<bf16, bf16>);
    add("f32", check<bf16, f32>);
  } else if (kernel.type == Type::kI8) {
    add("i32", check<i8, i32>);
  } else if (kernel.type == Type::kF32) {
    add("f32", check<f32, f32>);
    add_test("extended/a stage sees each sum once, with the same bits/" + kernel_name(kernel),
             [&kernel] { stage_sees_each_sum_once(kernel); });
  }
}

const Suite suite([] {
  for (const Isa isa : runnable_isas()) {
    Index index = 0;
    for (const Kernel& kernel : gemm_kernels(isa)) {
      ++index;
      if (can_run(make_context(isa), kernel)) add_solution(kernel, index);
      if (kernel.features == kAvx512Bf16 && can_run(make_context(isa), kernel)) {
        add_test("extended/a dot product runs just where the CPU has it/" + kernel_name(kernel),
                 [=] { dot_product_needs_its_feature(index); });
      }
    }
    for (const GeamOperation operation : {GeamOperation::kMinPlus, GeamOperation::kPlusMin}) {
      const auto add = [&](Type type, Check run) {
        const Kernel& tile = default_kernel(isa, type);
        const char* name = operation == GeamOperation::kMinPlus ? "min_plus " : "plus_min ";
        add_sweeps(name + kernel_name(tile), tile, {0, operation}, run);
      };
      add(Type::kF16, check<f16, f16>);
      add(Type::kF32, check<f32, f32>);
      add(Type::kF64, check<f64, f64>);
    }
  }
});

}  // namespace
}  // namespace rocjs::cpu::test
