// The rules of the BLAS standard, and inputs that have broken other libraries.
#include <thread>

#include "gemm/problem.hpp"

namespace rocjs::cpu::test {
namespace {

constexpr Transpose kN = Transpose::kNone;

// One for each path: small, a few columns, a few rows, blocked and threaded, and gemv's.
constexpr Shape kPaths[] = {{2, 2, 2},   {701, 3, 40}, {3, 701, 40}, {131, 101, 110},
                            {70, 1, 41}, {1, 70, 41},  {11, 1, 99},  {1, 1, 300}};

template <class T>
bool all_equal(const std::vector<T>& values, T expected) {
  return std::ranges::all_of(values, [&](T value) { return value == expected; });
}

// C after a product of matrices that each hold one value.
template <class T>
std::vector<T> constant_gemm(const Kernel& kernel, const Shape& shape, T alpha, T ab, T beta, T c) {
  const std::vector<T> a(shape.m * shape.k, ab);
  const std::vector<T> b(shape.k * shape.n, ab);
  std::vector<T> result(shape.m * shape.n, c);
  gemm<T>(make_context(kernel.isa, {}, 2), kN, kN, shape.m, shape.n, shape.k, alpha, a.data(),
          shape.m, b.data(), shape.k, beta, result.data(), shape.m);
  return result;
}

// Each operand's last column starts more than 2^31 elements after its first.
template <class T>
void check_far_offsets(const Context& context, const Shape& shape) {
  struct Sparse {
    Sparse(Index rows, Index columns)
        : ld(far_offset<T>() / (columns - 1) + 3),
          memory((ld * (columns - 1) + rows) * Index{sizeof(T)}),
          data(memory.place<T>(ld * (columns - 1) + rows)) {}
    Index ld;
    GuardedMemory memory;
    T* data;
  };
  const auto [m, n, k, trans_a, trans_b] = shape;
  const Sparse a(trans_a == kN ? m : k, trans_a == kN ? k : m);
  const Sparse b(trans_b == kN ? k : n, trans_b == kN ? n : k);
  const Sparse c(m, n);
  for (Index p = 0; p < k; ++p) {
    for (Index i = 0; i < m; ++i) a.data[trans_a == kN ? i + p * a.ld : p + i * a.ld] = T(i + 1);
    for (Index j = 0; j < n; ++j) b.data[trans_b == kN ? p + j * b.ld : j + p * b.ld] = T(j + p);
  }
  for (Index j = 0; j < n; ++j) std::fill_n(c.data + j * c.ld, m, T(j));
  gemm<T>(context, trans_a, trans_b, m, n, k, 1, a.data, a.ld, b.data, b.ld, 1, c.data, c.ld);
  gemm<T>(context, trans_a, trans_b, m, n, k, 0, a.data, a.ld, b.data, b.ld, 2, c.data, c.ld);
  for (Index j = 0; j < n; ++j) {
    for (Index i = 0; i < m; ++i) {
      const Index expected = 2 * (j + (i + 1) * (j * k + k * (k - 1) / 2));
      EXPECT(c.data[i + j * c.ld] == T(expected), "at ", i, ", ", j);
    }
  }
}

KERNEL_TEST("gemm rules/every transpose matches the reference") {
  std::uint64_t seed = 0;
  for (Shape shape : kPaths) {
    for (int pair = reduced() ? 8 : 0; pair < 9; ++pair) {
      shape.trans_a = kTransposes[pair % 3];
      shape.trans_b = kTransposes[pair / 3];
      Problem<T> problem(shape, ++seed);
      problem.check(problem.run_gemm(make_context(kernel.isa, {}, 2)));
    }
  }
}

KERNEL_TEST("gemm rules/beta = 0 overwrites NaN and infinity") {
  for (const Shape& shape : kPaths) {
    for (const T c : {kNan<T>, T(std::numeric_limits<Real<T>>::infinity())}) {
      EXPECT(all_equal(constant_gemm<T>(kernel, shape, 1, 1, 0, c), T(shape.k)));
      EXPECT(all_equal(constant_gemm<T>(kernel, shape, 0, 1, 0, c), T{0}));
    }
  }
}

KERNEL_TEST("gemm rules/alpha = 0 reads neither A nor B") {
  for (const Shape& shape : kPaths) {
    EXPECT(all_equal(constant_gemm<T>(kernel, shape, 0, kNan<T>, 2, 1), T{2}));
  }
}

KERNEL_TEST("gemm rules/k = 0 still scales C") {
  EXPECT(all_equal(constant_gemm<T>(kernel, {2, 2, 0}, 1, 1, 3, 1), T{3}));
  const T beta = element<T>(2, 3);
  const T c = element<T>(5, -7);
  EXPECT(all_equal(constant_gemm<T>(kernel, {9, 4, 0}, kNan<T>, 1, beta, c), beta * c));
}

KERNEL_TEST("gemm rules/an empty C touches nothing") {
  T c = 1;
  gemm<T>(make_context(kernel.isa), kN, kN, 0, 2, 2, 1, nullptr, 0, nullptr, 2, 0, &c, 0);
  gemm<T>(make_context(kernel.isa), kN, kN, 2, 0, 2, 1, nullptr, 2, nullptr, 2, 0, &c, 2);
  EXPECT(c == T{1});
}

KERNEL_TEST("gemm rules/zero does not hide NaN") {
  for (const auto& [m, n, k, trans_a, trans_b] : kPaths) {
    std::vector<T> a(m * k);
    const std::vector<T> b(k * n);
    std::vector<T> c(m * n);
    a.back() = kNan<T>;
    gemm<T>(make_context(kernel.isa), kN, kN, m, n, k, 1, a.data(), m, b.data(), k, 0, c.data(), m);
    for (Index at = 0; at < m * n; ++at) EXPECT(std::isnan(std::real(c[at])) == (at % m == m - 1));
  }
}

KERNEL_TEST("gemm rules/alpha reaches every tile") {
  const Index side = reduced() ? 50 : 300;
  EXPECT(all_equal(constant_gemm<T>(kernel, {side, side, 1200}, 0.5, 1, 0, kNan<T>), T{600}));
}

KERNEL_TEST("gemm rules/offsets may pass 2^31 elements") {
  for (const Caches caches : {Caches{}, kTinyCaches}) {
    for (const Transpose trans : {kN, Transpose::kConjugate}) {
      const Context context = make_context(kernel.isa, caches);
      check_far_offsets<T>(context, {2 * kernel.mr + 1, 2 * kernel.nr + 1, 37, trans, trans});
      if (reduced()) return;
      check_far_offsets<T>(context, {3, 2, 2, trans, trans});
    }
  }
}

KERNEL_TEST("gemm rules/concurrent callers do not disturb each other") {
  const Shape shape{3 * kernel.mr + 1, 5 * kernel.nr + 1, 400};
  std::vector<std::vector<T>> results(8);
  std::vector<std::thread> callers;
  for (Index i = 0; i < std::ssize(results); ++i) {
    callers.emplace_back([&, i] { results[i] = constant_gemm<T>(kernel, shape, 1, T(i), 0, 0); });
  }
  for (std::thread& caller : callers) caller.join();
  for (Index i = 0; i < std::ssize(results); ++i) EXPECT(all_equal(results[i], T(i * i * shape.k)));
}

}  // namespace
}  // namespace rocjs::cpu::test
