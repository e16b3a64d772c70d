// What matmul promises besides its formula, and the matrix transform.
#include <array>
#include <set>

#include "machine.hpp"
#include "matmul/operand.hpp"
#include "rocjs/cpu/level3.hpp"

namespace rocjs::cpu::test {
namespace {

Matmul problem_of(Index m, Index n, Index k, const TypedOperand& a, const TypedOperand& b,
                  const TypedOperand& d) {
  Matmul problem;
  problem.m = m;
  problem.n = n;
  problem.k = k;
  problem.a = a.input();
  problem.b = b.input();
  problem.c = d.input();
  problem.d = d.output();
  return problem;
}

// The sizes take in A packed by the kernel, before it and not at all, and several blocks in k.
void sums_as_gemm_does(Isa isa) {
  std::mt19937 random(1);
  for (const auto& [m, n, k] :
       {std::array<Index, 3>{20, 30, 9}, {333, 41, 500}, {70, 400, 200}, {900, 3, 50}}) {
    TypedOperand a(Type::kF32, m, k), b(Type::kF32, k, n);
    TypedOperand expected(Type::kF32, m, n), plain(Type::kF32, m, n), fused(Type::kF32, m, n);
    a.randomize(random);
    b.randomize(random);
    for (TypedOperand* c : {&expected, &plain, &fused}) {
      std::mt19937 same(2);
      c->randomize(same);
    }
    const Context context = make_context(isa, {}, 2);
    gemm(context, Transpose::kNone, Transpose::kNone, m, n, k, 0.75F, static_cast<f32*>(a.data()),
         a.ld(), static_cast<f32*>(b.data()), b.ld(), 3.0F, static_cast<f32*>(expected.data()),
         expected.ld());
    for (const TypedOperand* d : {&plain, &fused}) {
      Matmul problem = problem_of(m, n, k, a, b, *d);
      problem.alpha = 0.75;
      problem.beta = 3;
      if (d == &fused) problem.epilogue.activation = Activation::kRelu;
      matmul(context, problem);
    }
    EXPECT(plain.bytes() == expected.bytes());
    for (Index i = 0; i < m * n; ++i) {
      EXPECT(fused(i % m, i / m) == std::max(expected(i % m, i / m), 0.0));
    }
  }
}

void saturates(Isa isa) {
  constexpr Index kRows = 37;
  const auto extremes = [&](Type input, Type scale, Type output, double alpha) {
    TypedOperand a(input, kRows, 1), b(input, 1, 1), d(output, kRows, 1);
    for (Index i = 0; i < kRows; ++i) a.set(i, 0, i % 2 == 0 ? 100 : -100);
    b.set(0, 0, 100);
    Matmul problem = problem_of(kRows, 1, 1, a, b, d);
    problem.scale_type = scale;
    problem.alpha = alpha;
    matmul(make_context(isa), problem);
    for (Index i = 2; i < kRows; ++i) EXPECT(d(i) == d(i % 2));
    return std::pair(d(0), d(1));
  };
  EXPECT(extremes(Type::kI8, Type::kI32, Type::kI8, 1) == std::pair(127.0, -128.0));
  EXPECT(extremes(Type::kI8, Type::kF32, Type::kI8, 1e9) == std::pair(127.0, -128.0));
  EXPECT(extremes(Type::kI8, Type::kF32, Type::kI32, 1e9) == std::pair(0x1p31 - 1, -0x1p31));
  EXPECT(extremes(Type::kF32, Type::kF32, Type::kF8E4M3, 1) == std::pair(448.0, -448.0));
  EXPECT(extremes(Type::kF32, Type::kF32, Type::kF8E4M3Fnuz, 1) == std::pair(240.0, -240.0));
  // 10000 * 2^28 is a multiple of 2^32.
  EXPECT(extremes(Type::kI8, Type::kI32, Type::kI32, 0x1p28 + 1) == std::pair(1e4, -1e4));
}

void amax_continues_and_shows_a_nan(Isa isa) {
  TypedOperand a(Type::kF32, 1, 1), b(Type::kF32, 1, 1), d(Type::kF32, 1, 1);
  b.set(0, 0, 1);
  f32 amax = 99;
  const auto after = [&](double element, bool continues) {
    a.set(0, 0, element);
    Matmul problem = problem_of(1, 1, 1, a, b, d);
    problem.amax_d = &amax;
    problem.amax_continues = continues;
    matmul(make_context(isa), problem);
    return amax;
  };
  EXPECT(after(-3, false) == 3);
  EXPECT(after(2, true) == 3);
  EXPECT(after(-4, true) == 4);
  EXPECT(std::isnan(after(NAN, true)));
  EXPECT(std::isnan(after(5, true)));
}

void says_what_is_unsupported(Isa isa) {
  const Context context = make_context(isa);
  const auto expect_reason = [&](const char* words, void (*change)(Matmul&)) {
    Matmul problem;
    // A call that went ahead would fault.
    problem.m = problem.n = problem.k = 1;
    change(problem);
    const std::string reason = matmul_unsupported(context, problem);
    EXPECT(reason.find(words) != std::string::npos, reason);
    try {
      matmul(context, problem);
    } catch (const std::invalid_argument& error) {
      return EXPECT(error.what() == reason);
    }
    fail("no exception for ", reason);
  };
  expect_reason("A of f64 and B of f32 cannot", [](Matmul& p) { p.a.type = Type::kF64; });
  expect_reason("A of cf32", [](Matmul& p) { p.a.type = p.b.type = Type::kCf32; });
  expect_reason("scale type of f32 or f16, not f64", [](Matmul& p) { p.scale_type = Type::kF64; });
  expect_reason("rounded to i8", [](Matmul& p) { p.round_b = Type::kI8; });
  expect_reason("D cannot be f64", [](Matmul& p) { p.d.type = Type::kF64; });
  expect_reason("is GELU", [](Matmul& p) { p.epilogue.aux_use = AuxUse::kGradient; });
  expect_reason("algorithm 2 ", [](Matmul& p) { p.algorithm = 2; });
  expect_reason("algorithm 999 ", [](Matmul& p) { p.algorithm = 999; });
  expect_reason("32-bit integers", [](Matmul& p) {
    p.a.type = p.b.type = Type::kI8;
    p.d.type = p.scale_type = Type::kI32;
    p.alpha = 0.5;
  });
}

void lists_distinct_algorithms(Isa isa) {
  const Context context = make_context(isa);
  for (const Type type : {Type::kF32, Type::kF16, Type::kBf16}) {
    Matmul problem;
    problem.a.type = type;
    problem.b.type = Type::kBf16;
    const std::vector<MatmulAlgorithm> algorithms = matmul_algorithms(context, problem);
    std::set<std::string> names;
    for (const MatmulAlgorithm& algorithm : algorithms) {
      EXPECT(algorithm.name == kernel_name(gemm_kernels(isa)[algorithm.index - 1]));
      problem.algorithm = algorithm.index;
      EXPECT(matmul_unsupported(context, problem).empty());
      names.insert(algorithm.name);
    }
    EXPECT(names.size() >= 2 && names.size() == algorithms.size());
  }
}

void transforms(Isa isa) {
  for (unsigned seed = 0; seed < (reduced() ? 20 : 200); ++seed) {
    std::mt19937 random(seed);
    const Type usual = pick(random, {Type::kF32, Type::kF64, Type::kF16, Type::kI8, Type::kI32});
    const auto type = [&] { return random() % 4 == 0 ? pick_float(random) : usual; };
    MatrixTransform p;
    p.m = pick<Index>(random, {0, 1, 9, 128, 270});
    p.n = pick<Index>(random, {0, 1, 20, 131});
    p.trans_a = pick_transpose(random);
    p.trans_b = pick_transpose(random);
    p.alpha = pick(random, {0.0, 1.0, -2.5});
    p.beta = pick(random, {0.0, 1.0, 40.0});
    const bool plain_a = p.trans_a == Transpose::kNone;
    const bool plain_b = p.trans_b == Transpose::kNone;
    TypedOperand a(type(), plain_a ? p.m : p.n, plain_a ? p.n : p.m, pick_order(random));
    TypedOperand b(type(), plain_b ? p.m : p.n, plain_b ? p.n : p.m, pick_order(random));
    TypedOperand c(type(), p.m, p.n, pick_order(random));
    a.randomize(random);
    b.randomize(random);
    p.a = a.input();
    p.b = b.input();
    p.c = c.output();
    if (p.alpha == 0) p.a.data = nullptr;
    if (p.beta == 0) p.b.data = nullptr;
    matrix_transform(make_context(isa, {}, seed % 2 == 0 ? 1 : 3), p);
    EXPECT(c.gaps_are_intact(), "seed ", seed);
    const double epsilon = p.c.type == Type::kF64 ? 0x1p-52 : 0x1p-23;
    for (Index i = 0; i < p.m; ++i) {
      for (Index j = 0; j < p.n; ++j) {
        const double x = p.alpha * (plain_a ? a(i, j) : a(j, i));
        const double y = p.beta * (plain_b ? b(i, j) : b(j, i));
        EXPECT(c.matches(i, j, x + y, epsilon * (std::abs(x) + std::abs(y))), "seed ", seed);
      }
    }
  }
}

const Suite suite([] {
  for (const Isa isa : runnable_isas()) {
    const auto add = [&](const char* name, void (*body)(Isa)) {
      add_test(text("matmul/", name, '/', isa_name(isa)), [=] { body(isa); });
    };
    add("f32 has gemm's bits, with or without an epilogue", sums_as_gemm_does);
    add("narrow outputs saturate, and i32 arithmetic wraps", saturates);
    add("amax continues over a batch, and shows a NaN", amax_continues_and_shows_a_nan);
    add("an unsupported problem is refused with its reason", says_what_is_unsupported);
    add("the listed algorithms are distinct and accepted", lists_distinct_algorithms);
    add("a transform converts between types and orders", transforms);
  }
});

}  // namespace
}  // namespace rocjs::cpu::test
