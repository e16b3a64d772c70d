#include <algorithm>
#include <array>
#include <limits>

#include "level1/loops.hpp"
#include "level1/operand.hpp"

namespace rocjs::cpu::test::level1 {
namespace {

using Values = std::vector<cf64>;

constexpr std::array<Index, 2> kIncrements[] = {{1, 1}, {-1, -1}, {2, -3}, {-1, 1}};

f64 size_of(cf64 z) { return std::abs(z.real()) + std::abs(z.imag()); }

// Expects that `update` replaces x and y by h[0] x + h[1] y and h[2] x + h[3] y.
template <class T>
void expect_mix(const Operand<T>& x, const Operand<T>& y, std::array<cf64, 4> h,
                const std::function<void()>& update) {
  const Values u = x.values();
  const Values v = y.values();
  update();
  const auto stored = [](cf64 z) { return cf64(Wide<T>(Operand<T>::from(z))); };
  for (Index i = 0; i < x.n; ++i) {
    EXPECT(x.get(i) == stored(h[0] * u[i] + h[1] * v[i]), "n ", x.n, " inc ", x.inc, " at ", i);
    EXPECT(y.get(i) == stored(h[2] * u[i] + h[3] * v[i]), "n ", y.n, " inc ", y.inc, " at ", i);
  }
  EXPECT(x.gaps_are_intact() && y.gaps_are_intact());
}

template <class T>
void expect_updates(const Context& context, const Operand<T>& x, const Operand<T>& y) {
  const Index n = x.n;
  const T alpha = Operand<T>::from({2, -3});
  const cf64 a = Wide<T>(alpha);
  expect_mix(x, y, {1, 0, a, 1}, [&] { axpy(context, n, alpha, x.data, x.inc, y.data, y.inc); });
  expect_mix(x, y, {0.5, a, -conj(a), 0.5},
             [&] { rot(context, n, x.data, x.inc, y.data, y.inc, Real<T>(0.5), alpha); });
  expect_mix(x, y, {x.inc > 0 ? a : 1, 0, 0, 1}, [&] { scal(context, n, alpha, x.data, x.inc); });
  if constexpr (!kIsNarrow<T>) {
    expect_mix(x, y, {0, 1, 1, 0}, [&] { swap(context, n, x.data, x.inc, y.data, y.inc); });
    expect_mix(x, y, {1, 0, 1, 0}, [&] { copy(context, n, x.data, x.inc, y.data, y.inc); });
  }
}

template <class T>
void expect_reductions(const Context& context, const Operand<T>& x, const Operand<T>& y) {
  cf64 plain;
  cf64 conjugated;
  f64 sizes = 0;
  f64 squares = 0;
  for (Index i = 0; i < x.n; ++i) {
    plain += x.get(i) * y.get(i);
    conjugated += conj(x.get(i)) * y.get(i);
    sizes += x.inc > 0 ? size_of(x.get(i)) : 0;
    squares += x.inc > 0 ? norm(x.get(i)) : 0;
  }
  Wide<T> sum;
  dot(context, x.n, x.data, x.inc, y.data, y.inc, &sum);
  EXPECT(cf64(sum) == plain, x.n);
  dotc(context, x.n, x.data, x.inc, y.data, y.inc, &sum);
  EXPECT(cf64(sum) == conjugated, x.n);
  Real<T> real;
  nrm2(context, x.n, x.data, x.inc, &real);
  EXPECT(Real<Wide<T>>(real) == Real<Wide<T>>(Real<T>(std::sqrt(squares))), x.n);
  if constexpr (!kIsNarrow<T>) {
    asum(context, x.n, x.data, x.inc, &real);
    EXPECT(real == Real<T>(sizes), x.n);
  }
}

template <class T>
void exact_on_integers(Isa isa) {
  const auto check = [isa](Index n, Index incx, Index incy, int threads) {
    const Operand<T> x(n, incx, n % 2 ? Guard::kAfter : Guard::kBefore);
    const Operand<T> y(n, incy, n % 2 ? Guard::kBefore : Guard::kAfter);
    expect_reductions(make_context(isa, {}, threads), x, y);
    expect_updates(make_context(isa, {}, threads), x, y);
  };
  for (const auto [incx, incy] : kIncrements) {
    for (const Index n : lengths()) {
      if (incx == 1 || n % 7 < 1 || n > 4096) check(n, incx, incy, 1);
    }
    if (incx > 0) check(400'003 / sizeof(T), incx, incy, 3);
  }
}

template <class T>
void expect_searches(const Context& context, const Operand<T>& x) {
  const Values all = x.values();
  const auto nan = std::ranges::find_if(all, [](cf64 z) { return std::isnan(size_of(z)); });
  const auto position = [&](auto best) {
    return x.n == 0 ? 0 : (nan != all.end() ? nan : best) - all.begin() + 1;
  };
  i64 found = -1;
  iamax(context, x.n, x.data, x.inc, &found);
  EXPECT(found == position(std::ranges::max_element(all, {}, size_of)), x.n);
  iamin(context, x.n, x.data, x.inc, &found);
  EXPECT(found == position(std::ranges::min_element(all, {}, size_of)), x.n);
}

template <class T>
void finds_first_extreme(Isa isa) {
  const Context context = make_context(isa, {}, 3, Schedule::kReversed);
  std::vector<Index> all = lengths();
  all.push_back(300'003 / sizeof(T));
  for (const Index n : all) {
    const Operand<T> x(n, n % 5 == 0 ? 2 : 1);
    expect_searches(context, x);
    if (n == 0) continue;
    for (Index i = 0; i < n; ++i) x.set(i, HUGE_VAL);
    expect_searches(context, x);
    for (Index i = 0; i < n; ++i) x.set(i, {2, -2});
    for (const cf64 odd : {cf64(-1, 1), cf64(-3, 2), cf64(kIsComplex<T> ? 1 : NAN, NAN)}) {
      // From the end to the start, so that each has later equals.
      for (const Index at : {n - 1, n * 2 / 3, n / 3}) {
        x.set(at, odd);
        expect_searches(context, x);
      }
    }
  }
}

template <class T>
void same_bits_everywhere(Isa isa) {
  const Index n = (reduced() ? 500'009 : kLeastStrandedBytes + 4321) / sizeof(T);
  std::minstd_rand random(n);
  std::uniform_real_distribution<f64> draw(-1, 1);
  std::vector<T> start(2 * n);
  for (T& value : start) value = Operand<T>::from({draw(random), draw(random)});
  const T alpha = Operand<T>::from({0.7, -0.3});
  const auto run = [&](int threads, Index offset) {
    const Context context = make_context(isa, {}, threads);
    std::vector<T> memory(2 * n + offset);
    T* x = &memory[offset];
    std::ranges::copy(start, x);
    axpy(context, n, alpha, x, 1, x + n, 1);
    rot(context, n, x, 1, x + n, 1, Real<T>(0.3), alpha);
    scal(context, n, alpha, x, 1);
    // Overlapping vectors, which threads would race on.
    axpy(context, n, alpha, x, 1, x + 1, 1);
    dot(context, n, x, 1, x + n, 1, x);
    nrm2(context, n, x + n, 1, reinterpret_cast<Real<T>*>(x + 1));
    asum(context, n, x + n, 1, reinterpret_cast<Real<T>*>(x + 2));
    return std::vector<T>(x, x + 2 * n);
  };
  const std::vector<T> first = run(1, 0);
  EXPECT(run(2, 1) == first && run(5, 3) == first);
}

template <class T>
void norms_span_the_range(Isa isa) {
  using Limits = std::numeric_limits<Real<T>>;
  // The norm of root^2 equal values is exactly root times one of them.
  for (const Index root : {1, 8, 128}) {
    const Operand<T> x(root * root, 1);
    const int least = Limits::min_exponent - Limits::digits;
    for (int exponent = least; exponent < Limits::max_exponent; exponent += root < 128 ? 1 : 97) {
      const auto value = static_cast<Real<T>>(std::ldexp(1 + 0x1p-5, exponent));
      std::fill_n(x.data, x.n, T(-value));
      Real<T> found;
      nrm2(make_context(isa), x.n, x.data, 1, &found);
      EXPECT(found == value * static_cast<Real<T>>(root), "exponent ", exponent, " n ", x.n);
    }
  }
}

template <class T>
void reaches_past_32_bits(Isa isa) {
  const Index inc = far_offset<T>() / 2 + 1;
  const Context context = make_context(isa);
  const GuardedMemory memory((2 * inc + 1) * sizeof(T));
  T* x = memory.place<T>(2 * inc + 1);
  T y[] = {3, 2, 1};
  copy(context, 3, y, 1, x, -inc);
  scal(context, 3, T(2), x, inc);
  axpy(context, 3, T(1), x, inc, y, 1);
  T sum;
  dot(context, 3, x, inc, y, 1, &sum);
  i32 found = 0;
  iamax(context, 3, x, inc, &found);
  EXPECT(x[2 * inc] == T(6) && sum == T(2 * 5 + 4 * 6 + 6 * 7) && found == 3);
}

// The last imaginary part of x is the first real part of y.
void half_an_element_is_an_overlap(Isa isa) {
  constexpr Index kLength = 50'000;
  std::vector<f32> parts(4 * kLength - 1, 1);
  const auto* x = reinterpret_cast<const cf32*>(parts.data());
  auto* y = reinterpret_cast<cf32*>(&parts[2 * kLength - 1]);
  axpy(make_context(isa, {}, 3, Schedule::kReversed), kLength, cf32(1), x, 1, y, 1);
  EXPECT(y[0] == cf32(2, 2) && y[kLength - 1] == cf32(2, 3), y[kLength - 1]);
}

// Summed in f32 one after another, these would be out by several percent.
void long_sums_are_accurate(Isa isa) {
  const Index n = reduced() ? 1 << 18 : 1 << 22;
  const std::vector<f32> x(n, 0.1F);
  f32 sum = 0;
  asum(make_context(isa), n, x.data(), 1, &sum);
  EXPECT(std::abs(sum / (f64{x[0]} * static_cast<f64>(n)) - 1) < 2e-6, sum);
}

template <class T>
void strands_cover_the_vector(Isa isa) {
  const Index n = kLeastStrandedBytes / sizeof(T) + 1001;
  const Index length = strand_length<T>(n);
  EXPECT(length > 0);
  const GuardedMemory memory(n * sizeof(T));
  T* x = memory.place<T>(n);
  std::fill_n(x, n, T(1));
  const Context context = make_context(isa, {}, 3, Schedule::kReversed);
  scal(context.serial(), n, T(2), x, 1);
  EXPECT(std::count(x, x + n, T(2)) == n);
  T product;
  std::vector<T> y(n);
  axpy(context.serial(), n, T(3), x, 1, y.data(), 1);
  EXPECT(std::ranges::count(y, T(6)) == n);
  Real<T> sum;
  dot(context, n, x, 1, x, 1, &product);
  asum(context, n, x, 1, &sum);
  EXPECT(product == T(4 * n) && sum == 2 * n);

  // Each is before its equals in the vector, and all but the first are read after one of them.
  for (const T best : {T(3), T(NAN)}) {
    for (const Index at : {n - 1, 5 * length + 3, 4 * length + 9000, length - 1}) {
      x[at] = best;
      i64 found = 0;
      iamax(context, n, x, 1, &found);
      EXPECT(found == at + 1, at);
    }
  }
}

template <class... T>
void add_tests() {
  (add_for_each_isa<T>("a search finds the first NaN or extreme", finds_first_extreme<T>), ...);
  (add_for_each_isa<T>("threads and alignment change no bit", same_bits_everywhere<T>), ...);
  (add_for_each_isa<T>("norms span the whole range", norms_span_the_range<T>), ...);
  (add_for_each_isa<T>("offsets may pass 2^31", reaches_past_32_bits<T>), ...);
}

template <class... T>
void add_sweeps() {
  (add_for_each_isa<T>("every length is exact on integers", exact_on_integers<T>), ...);
}

const Suite suite([] {
  add_sweeps<f16, bf16, f32, f64, cf32, cf64>();
  add_tests<f32, f64, cf32, cf64>();
  add_for_each_isa<f32>("strands cover a long vector", strands_cover_the_vector<f32>);
  add_for_each_isa<cf64>("strands cover a long vector", strands_cover_the_vector<cf64>);
  add_for_each_isa<cf32>("half an element is an overlap", half_an_element_is_an_overlap);
  add_for_each_isa<f32>("long sums are accurate", long_sums_are_accurate);
});

}  // namespace
}  // namespace rocjs::cpu::test::level1
