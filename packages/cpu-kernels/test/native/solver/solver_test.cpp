// Each solver against its residual in long double, between guard pages and padding of NaN.
#include "rocjs/cpu/solver.hpp"

#include <cmath>
#include <cstring>
#include <limits>
#include <random>
#include <vector>

#include "element.hpp"
#include "guarded_memory.hpp"
#include "machine.hpp"

namespace rocjs::cpu::test {
namespace {

using Wide = std::complex<long double>;
constexpr Transpose kTransposes[] = {Transpose::kNone, Transpose::kTranspose,
                                     Transpose::kConjugate};

struct Dense {
  Dense(Index m, Index n, const std::function<Wide(Index, Index)>& source) : m(m), n(n) {
    for (Index at = 0; at < m * n; ++at) values.push_back(source(at % m, at / m));
  }
  Wide& operator()(Index i, Index j) { return values[i + j * m]; }
  Wide operator()(Index i, Index j) const { return values[i + j * m]; }

  [[nodiscard]] Dense op(Transpose trans = Transpose::kConjugate) const {
    if (trans == Transpose::kNone) return *this;
    return {n, m, [&](Index i, Index j) {
              return trans == Transpose::kConjugate ? std::conj((*this)(j, i)) : (*this)(j, i);
            }};
  }
  [[nodiscard]] Dense top(Index rows) const { return {rows, n, std::cref(*this)}; }
  [[nodiscard]] Dense upper() const {
    return {std::min(m, n), n, [&](Index i, Index j) { return i <= j ? (*this)(i, j) : 0; }};
  }
  [[nodiscard]] Dense unit_lower() const {
    return {m, std::min(m, n), [&](Index i, Index j) { return i > j ? (*this)(i, j) : i == j; }};
  }
  Dense operator*(const Dense& right) const {
    return {m, right.n, [&](Index i, Index j) {
              Wide sum = 0;
              for (Index l = 0; l < n; ++l) sum += (*this)(i, l) * right(l, j);
              return sum;
            }};
  }

  Index m;
  Index n;
  std::vector<Wide> values;
};

// Elements below 1, none 0. A well-conditioned matrix has a diagonal above all the rest together.
Dense random_matrix(Index m, Index n, bool complex, bool well_conditioned = false) {
  std::minstd_rand engine(m * 1000 + n + 1);
  const auto draw = [&] { return static_cast<long double>(engine() % 2048 | 1) / 2048 - 0.5L; };
  return {m, n, [&](Index i, Index j) {
            const Wide value{draw(), complex ? draw() : 0};
            if (!well_conditioned) return value;
            return i == j ? value + 2.0L : value / static_cast<long double>(std::max(m, n));
          }};
}

void expect_near(const Dense& actual, const Dense& expected, Index order, long double epsilon,
                 const char* what) {
  const long double bound = 8 * epsilon * static_cast<long double>(order + 2);
  for (Index at = 0; at < actual.m * actual.n; ++at) {
    EXPECT(std::norm(actual.values[at] - expected.values[at]) <= bound * bound, what, ' ', actual.m,
           'x', actual.n, " of order ", order, " at ", at);
  }
}

template <class T>
constexpr long double kEpsilon = std::numeric_limits<Real<T>>::epsilon();

// A matrix as a kernel gets it. `gap` rows of padding follow each column but the last.
template <class T>
struct Stored {
  explicit Stored(const Dense& source, Index gap = 1)
      : m(source.m),
        n(source.n),
        ld(m + gap),
        memory(ld * n * Index{sizeof(T)}),
        data(memory.place<T>(ld * n - gap, n % 2 == 0 ? Guard::kAfter : Guard::kBefore)) {
    for (Index j = 0; j < n; ++j) {
      if (j + 1 < n) data[m + j * ld] = std::numeric_limits<Real<T>>::quiet_NaN();
      for (Index i = 0; i < m; ++i) {
        if constexpr (kIsComplex<T>) {
          data[i + j * ld] = T(source(i, j));
        } else {
          data[i + j * ld] = static_cast<T>(source(i, j).real());
        }
      }
    }
  }

  [[nodiscard]] Dense read() const {
    for (Index j = 0; j + 1 < n; ++j) EXPECT(std::isnan(std::real(data[m + j * ld])));
    return {m, n, [&](Index i, Index j) { return Wide(data[i + j * ld]); }};
  }

  Index m;
  Index n;
  Index ld;
  GuardedMemory memory;
  T* data;
};

template <class T>
void check_lu(const Context& context, Index m, Index n, Index gap) {
  Dense a = random_matrix(m, n, kIsComplex<T>);
  const Stored<T> stored(a, gap);
  std::vector<i32> pivots(std::min(m, n));
  i32 info = -1;
  getrf(context, m, n, stored.data, stored.ld, pivots.data(), &info);
  EXPECT(info == 0);
  for (Index i = 0; i < std::ssize(pivots); ++i) {
    EXPECT(pivots[i] > i && pivots[i] <= m);
    for (Index j = 0; j < n; ++j) std::swap(a(i, j), a(pivots[i] - 1, j));
  }
  const Dense l = stored.read().unit_lower();
  for (const Wide value : l.values) EXPECT(std::norm(value) <= kParts<T> * 1.001L);
  expect_near(l * stored.read().upper(), a, n, kEpsilon<T>, "LU");
}

template <class T>
void check_lu_solves(const Context& context, Index n, Index gap) {
  const Dense regular = random_matrix(n, n, kIsComplex<T>, true);
  const Dense a(n, n, [&](Index i, Index j) { return regular((i + n / 3) % n, j); });
  const Dense b = random_matrix(n, 5, kIsComplex<T>);
  const Stored<T> stored(a, gap);
  std::vector<i32> pivots(n);
  i32 info = -1;
  getrf(context, n, n, stored.data, stored.ld, pivots.data(), &info);
  for (const Transpose trans : kTransposes) {
    const Stored<T> x(b, gap);
    getrs(context, trans, n, b.n, stored.data, stored.ld, pivots.data(), x.data, x.ld);
    expect_near(a.op(trans) * x.read(), b, n, kEpsilon<T>, "getrs");
  }
  getri(context, n, stored.data, stored.ld, pivots.data(), &info);
  expect_near(a * (stored.read() * b), b, n, kEpsilon<T>, "getri");
}

template <class T>
void check_cholesky(const Context& context, Index n, Index gap) {
  const Dense half = random_matrix(n, n, kIsComplex<T>, true);
  const Dense a(n, n, [&](Index i, Index j) { return half(i, j) + std::conj(half(j, i)); });
  const Dense b = random_matrix(n, 3, kIsComplex<T>);
  for (const Fill uplo : {Fill::kUpper, Fill::kLower}) {
    const Transpose to_upper = uplo == Fill::kUpper ? Transpose::kNone : Transpose::kConjugate;
    const Dense triangle(n, n, [&](Index i, Index j) {
      return i < j ? a(i, j) : Wide(i == j ? a(i, j).real() : NAN, NAN);
    });
    const Stored<T> stored(triangle.op(to_upper), gap);
    i32 info = -1;
    potrf(context, uplo, n, stored.data, stored.ld, &info);
    EXPECT(info == 0);
    const Dense u = stored.read().op(to_upper);
    for (Index at = 0; at < n * n; ++at)
      EXPECT(std::isnan(u.values[at].real()) == (at % n > at / n));
    const Stored<T> x(b, gap);
    potrs(context, uplo, n, b.n, stored.data, stored.ld, x.data, x.ld);
    expect_near(u.upper().op() * (u.upper() * x.read()), b, n, kEpsilon<T>, "Cholesky");
    expect_near(a * x.read(), b, n, kEpsilon<T>, "potrs");
  }
}

// Q x, for the reflectors in `factors`.
Dense reflected(const Dense& factors, const Dense& tau, const Dense& x) {
  const Dense v = factors.unit_lower();
  Dense result(v.m, x.n, [&](Index i, Index j) { return i < x.m ? x(i, j) : 0; });
  for (Index j = 0; j < x.n; ++j) {
    for (Index l = v.n - 1; l >= 0; --l) {
      Wide overlap = 0;
      for (Index i = l; i < v.m; ++i) overlap += std::conj(v(i, l)) * result(i, j);
      for (Index i = l; i < v.m; ++i) result(i, j) -= tau(l, 0) * overlap * v(i, l);
    }
  }
  return result;
}

template <class T>
void check_qr(const Context& context, Index m, Index n, Index gap) {
  const Dense a = random_matrix(m, n, kIsComplex<T>);
  const Dense x = random_matrix(n, 2, kIsComplex<T>);
  const Stored<T> stored(a, gap);
  const Stored<T> tau(random_matrix(std::min(m, n), 1, false));
  geqrf(context, m, n, stored.data, stored.ld, tau.data);
  const Dense factors = stored.read();
  expect_near(reflected(factors, tau.read(), factors.upper() * x), a * x, m + n, kEpsilon<T>, "QR");
}

// X is made to be the answer: B is op(A) X and, where there is a choice, X combines op(A)'s rows.
template <class T>
void check_least_squares(const Context& context, Index m, Index n, Index gap) {
  const Dense a = random_matrix(m, n, kIsComplex<T>, true);
  for (const Transpose trans : kTransposes) {
    const Dense system = a.op(trans);
    const Dense x = system.op() * random_matrix(system.m, 2, kIsComplex<T>);
    const Dense b = system * x;
    const Stored<T> stored(a, gap);
    const Stored<T> solution(
        Dense(std::max(m, n), b.n, [&](Index i, Index j) { return i < b.m ? b(i, j) : NAN; }), gap);
    i32 info = -1;
    gels(context, trans, m, n, b.n, stored.data, stored.ld, solution.data, solution.ld, &info);
    EXPECT(info == 0);
    expect_near(solution.read().top(x.m), x, m + n, kEpsilon<T>, "gels");
  }
}

template <class T>
void check_all(const Context& context, Index m, Index n, Index gap = 1) {
  check_lu<T>(context, m, n, gap);
  check_qr<T>(context, m, n, gap);
  check_least_squares<T>(context, m, n, gap);
  if (m != n) return;
  check_lu_solves<T>(context, n, gap);
  check_cholesky<T>(context, n, gap);
}

KERNEL_TEST("solver/residuals are small at sizes around each boundary") {
  const Context context = make_context(kernel.isa);
  const auto sizes = reduced() ? std::vector<Index>{3, 17, 34}
                               : std::vector<Index>{1, 2, 7, 8, 9, 16, 17, 32, 33, 67};
  for (const Index m : sizes) {
    for (const Index n : sizes) check_all<T>(context, m, n);
  }
  if (reduced()) return;
  check_lu_solves<T>(context, 97, 1);
  check_qr<T>(context, 200, 161, 1);
  check_least_squares<T>(context, 161, 170, 1);
}

KERNEL_TEST("solver/offsets may pass 2^31") {
  check_all<T>(make_context(kernel.isa), 34, 34, far_offset<T>() / 30);
}

// What every solver makes of the same numbers, whatever they are, one result after another.
template <class T>
std::vector<T> run_all(const Context& context, Index n, const std::vector<T>& numbers) {
  std::vector<T> results;
  std::vector<i32> pivots(n);
  i32 info = 0;
  const auto run = [&](const std::function<void(T*, T*)>& call) {
    // The threads also set the alignment.
    std::vector<T> memory(context.threads);
    memory.insert(memory.end(), numbers.begin(), numbers.end());
    T* a = memory.data() + context.threads;
    call(a, a + n * n);
    results.insert(results.end(), a, a + numbers.size());
  };
  run([&](T* a, T* b) {
    getrf(context, n, n, a, n, pivots.data(), &info);
    getrs(context, Transpose::kNone, n, n, a, n, pivots.data(), b, n);
    getri(context, n, a, n, pivots.data(), &info);
  });
  run([&](T* a, T* b) { geqrf(context, n, n, a, n, b); });
  run([&](T* a, T* b) { gels(context, Transpose::kNone, n / 2, n, n / 4, a, n, b, n, &info); });
  run([&](T* a, T* /*b*/) {
    for (Index i = 0; i < n; ++i) a[i + i * n] = static_cast<Real<T>>(n);
    potrf(context, Fill::kLower, n, a, n, &info);
  });
  return results;
}

KERNEL_TEST("solver/bits do not depend on threads or alignment") {
  const Index n = reduced() ? 40 : 200;
  const Stored<T> source(random_matrix(2 * n * n, 1, kIsComplex<T>));
  const std::vector<T> numbers(source.data, source.data + source.m);
  const auto alone = run_all(make_context(kernel.isa), n, numbers);
  for (const int threads : {2, 5}) {
    const auto shared = run_all(make_context(kernel.isa, {}, threads), n, numbers);
    EXPECT(std::memcmp(alone.data(), shared.data(), alone.size() * sizeof(T)) == 0, threads);
  }
}

KERNEL_TEST("solver/a NaN or an infinity is not hidden") {
  using Limits = std::numeric_limits<Real<T>>;
  constexpr Index kOrder = 37;
  for (const Real<T> value : {Limits::quiet_NaN(), Limits::infinity()}) {
    const std::vector<T> numbers(2 * kOrder * kOrder, value);
    const auto results = run_all(make_context(kernel.isa), kOrder, numbers);
    for (std::size_t at = 1; at < results.size(); at += numbers.size()) {
      EXPECT(!std::isfinite(std::abs(results[at])), at);
    }
  }
}

KERNEL_TEST("solver/pivots that share an output's memory reach nothing outside it") {
  constexpr Index kOrder = 40;
  const Context context = make_context(kernel.isa);
  const Stored<T> a(random_matrix(kOrder, kOrder, kIsComplex<T>));
  const Stored<T> b(random_matrix(kOrder, kOrder, kIsComplex<T>));
  i32 info = 0;
  getrf(context, kOrder, kOrder, a.data, a.ld, reinterpret_cast<i32*>(a.data), &info);
  const auto* pivots = reinterpret_cast<const i32*>(b.data);
  getrs(context, Transpose::kTranspose, kOrder, kOrder, a.data, a.ld, pivots, b.data, b.ld);
  getri_outofplace(context, kOrder, a.data, a.ld, pivots, b.data, b.ld, &info);
  // The guard pages have not faulted, and reading checks the padding.
  EXPECT(a.read().n == b.read().n);
}

}  // namespace
}  // namespace rocjs::cpu::test
