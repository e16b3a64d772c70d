// Each check draws its flags, scalars and layouts, so a sweep over sizes covers those too.
#include "level3/matrix.hpp"
#include "rocjs/cpu/level3.hpp"

namespace rocjs::cpu::test::level3 {
namespace {

template <class T>
struct Checks {
  Context context;
  Draws draw{kIsComplex<T>};

  // An output as it is passed: NaN, if beta says not to read it.
  static Matrix before(cf64 beta, const Matrix& c) { return beta == 0.0 ? std::nan("") * c : c; }

  static Matrix from_side(Side side, const Matrix& a, const Matrix& b) {
    return side == Side::kLeft ? a * b : b * a;
  }

  // The imaginary parts of a Hermitian diagonal must not be read.
  static void spoil_diagonal(const Stored<T>& stored, Index n) {
    if constexpr (kIsComplex<T>) {
      for (Index i = 0; i < n; ++i) stored.data[i + i * stored.ld].imag(std::nan(""));
    }
  }

  cf64 scalar() { return draw.one_of<cf64>({0, 1, draw.number(), draw.number()}); }

  void triangle_update(Index n, Index k) {
    const Fill uplo = draw.uplo();
    const Transpose trans_a = draw.trans();
    const Transpose trans_b = draw.trans();
    const cf64 alpha = draw.number();
    const cf64 beta = scalar();
    const Matrix a = draw.matrix(n, k);
    const Matrix b = draw.matrix(k, n);
    const Matrix c = draw.matrix(n, n);
    const auto sa = draw.store<T>(a.op(trans_a));
    const auto sb = draw.store<T>(b.op(trans_b));
    const auto sc = draw.store<T>(before(beta, c), {uplo});
    gemmt(context, uplo, trans_a, trans_b, n, k, narrow<T>(alpha), sa.data, sa.ld, sb.data, sb.ld,
          narrow<T>(beta), sc.data, sc.ld);
    sc.expect(alpha * (a * b) + beta * c);
  }

  void hermitian_update(Index n, Index k) {
    if constexpr (kIsComplex<T>) {
      const Fill uplo = draw.uplo();
      const Transpose trans = draw.one_of({Transpose::kNone, Transpose::kConjugate});
      const cf64 alpha = draw.number();
      const f64 beta = draw.one_of({0, -2});
      const Matrix a = draw.matrix(n, k);
      const Matrix b = draw.matrix(n, k);
      Matrix c = draw.matrix(n, n);
      c = c + c.op(Transpose::kConjugate);
      const auto sa = draw.store<T>(a.op(trans));
      const auto sb = draw.store<T>(b.op(trans));
      const auto sc = draw.store<T>(before(beta, c), {uplo});
      spoil_diagonal(sc, n);
      her2k(context, uplo, trans, n, k, narrow<T>(alpha), sa.data, sa.ld, sb.data, sb.ld,
            static_cast<Real<T>>(beta), sc.data, sc.ld);
      const Matrix half = alpha * (a * b.op(Transpose::kConjugate));
      sc.expect(half + half.op(Transpose::kConjugate) + beta * c);
    }
  }

  void mirrored_product(Index m, Index n) {
    const Side side = draw.side();
    const Fill uplo = draw.uplo();
    const bool hermitian = kIsComplex<T> && draw.one_of({false, true});
    const cf64 alpha = draw.number();
    const cf64 beta = scalar();
    const Index order = side == Side::kLeft ? m : n;
    Matrix a = draw.matrix(order, order);
    a = a + a.op(hermitian ? Transpose::kConjugate : Transpose::kTranspose);
    const Matrix b = draw.matrix(m, n);
    const Matrix c = draw.matrix(m, n);
    const auto sa = draw.store<T>(a, {uplo});
    const auto sb = draw.store<T>(b);
    const auto sc = draw.store<T>(before(beta, c));
    auto routine = symm<T>;
    if constexpr (kIsComplex<T>) routine = hermitian ? hemm<T> : routine;
    if (hermitian) spoil_diagonal(sa, order);
    routine(context, side, uplo, m, n, narrow<T>(alpha), sa.data, sa.ld, sb.data, sb.ld,
            narrow<T>(beta), sc.data, sc.ld);
    sc.expect(alpha * from_side(side, a, b) + beta * c);
  }

  // trmm, in place or not, and then the trsm that undoes it.
  void triangular(Index m, Index n) {
    const Side side = draw.side();
    const Fill uplo = draw.uplo();
    const Transpose trans = draw.trans();
    const Diagonal diag = draw.diag();
    const cf64 alpha = draw.one_of<cf64>({1, draw.number()});
    const cf64 again = draw.one_of<cf64>({1, draw.number()});
    const Matrix a = draw.triangle(side == Side::kLeft ? m : n, uplo, diag);
    const Matrix b = draw.matrix(m, n);
    const auto sa = draw.store<T>(a, {uplo, diag == Diagonal::kStored});
    const auto sb = draw.store<T>(b);
    const auto apart = draw.store<T>(before(0, b));
    const Stored<T>& sc = draw.one_of({false, true}) ? sb : apart;
    trmm(context, side, uplo, trans, diag, m, n, narrow<T>(alpha), sa.data, sa.ld, sb.data, sb.ld,
         sc.data, sc.ld);
    sc.expect(alpha * from_side(side, a.op(trans), b));
    trsm(context, side, uplo, trans, diag, m, n, narrow<T>(again), sa.data, sa.ld, sc.data, sc.ld);
    sc.expect(alpha * again * b);
  }

  // With N nonzero only from odd to even indices, N N = 0, and the inverse of D (I + N) is
  // (I - N) D^-1.
  void inverse(Index n) {
    const Fill uplo = draw.uplo();
    const Diagonal diag = draw.diag();
    const f64 pivot = diag == Diagonal::kUnit ? 1 : -2;
    Matrix a = draw.triangle(n, uplo, Diagonal::kUnit);
    Matrix expected = a;
    a.each([&](Index i, Index j) {
      if (i == j) return;
      if (i % 2 == 0 || j % 2 == 1) a(i, j) = 0;
      expected(i, j) = -a(i, j);
    });
    const auto sa = draw.store<T>(pivot * a, {uplo, diag == Diagonal::kStored});
    const auto apart = draw.store<T>(before(0, a), {uplo});
    const Stored<T>& result = diag == Diagonal::kStored && draw.one_of({false, true}) ? sa : apart;
    trtri(context, uplo, diag, n, sa.data, sa.ld, result.data, result.ld);
    result.expect(1 / pivot * expected);
  }

  void sum(Index m, Index n) {
    const Transpose trans_a = draw.trans();
    const Transpose trans_b = draw.trans();
    const cf64 alpha = scalar();
    const cf64 beta = scalar();
    const Matrix a = draw.matrix(m, n);
    const Matrix b = draw.matrix(m, n);
    const auto sa = draw.store<T>(before(alpha, a).op(trans_a));
    const auto sb = draw.store<T>(before(beta, b).op(trans_b));
    const auto apart = draw.store<T>(before(0, a));
    const Stored<T>& sc = *draw.one_of({&apart, trans_a == Transpose::kNone ? &sa : &apart,
                                        trans_b == Transpose::kNone ? &sb : &apart});
    geam(context, trans_a, trans_b, m, n, narrow<T>(alpha), sa.data, sa.ld, narrow<T>(beta),
         sb.data, sb.ld, sc.data, sc.ld);
    sc.expect(alpha * a + beta * b);
  }

  void diagonal_product(Index m, Index n) {
    const Side side = draw.side();
    const Index order = side == Side::kLeft ? m : n;
    const Index sign = draw.one_of({-1, 0, 1});
    const Matrix x = draw.matrix(1, order);
    Matrix a = draw.matrix(m, n);
    const auto sx = draw.store<T>(x);
    const auto sa = draw.store<T>(a);
    const auto sc = draw.store<T>(before(0, a));
    dgmm(context, side, m, n, sa.data, sa.ld, sx.data, sign * sx.ld, sc.data, sc.ld);
    a.each([&](Index i, Index j) {
      const Index at = side == Side::kLeft ? i : j;
      a(i, j) *= x(0, sign < 0 ? order - 1 - at : sign * at);
    });
    sc.expect(a);
  }

  void all(Index m, Index n) {
    try {
      triangle_update(m, n);
      hermitian_update(m, n);
      mirrored_product(m, n);
      triangular(m, n);
      triangular(n, m);
      inverse(m);
      sum(m, n);
      diagonal_product(m, n);
    } catch (const std::runtime_error& error) {
      fail(m, " x ", n, ": ", error.what());
    }
  }
};

template <class T>
void sweep_sizes(T /*type*/, const Kernel& kernel) {
  Checks<T> checks;
  for (Index m = 1; m <= 2 * kernel.mr + kernel.nr; m += reduced() ? 7 : 1) {
    for (const Caches& caches : {Caches{}, kTinyCaches}) {
      checks.context = make_context(kernel.isa, caches);
      checks.all(m, 1 + m * 5 % (2 * kernel.nr + 1));
      checks.all(m, kernel.mr + m % 9 - 1);
    }
  }
}

template <class T>
void use_threads(T /*type*/, const Kernel& kernel) {
  Checks<T> checks{make_context(kernel.isa, {.l1 = 8192, .l2 = 32768, .l3 = 32768}, 5)};
  checks.all(141, 133);
  checks.sum(301, 263);
  checks.diagonal_product(301, 263);
  checks.diagonal_product(30011, 3);
}

template <class T>
void reach_far(T /*type*/, const Kernel& kernel) {
  Checks<T> checks{make_context(kernel.isa, kTinyCaches)};
  checks.draw.far = true;
  for (int round = 0; round < (reduced() ? 1 : 3); ++round) checks.all(37, 19);
}

// On data that rounds. Each run also has the operands at another alignment.
template <class T>
void compare_bits(T /*type*/, const Kernel& kernel) {
  constexpr Index kN = 211;
  Draws draw(kIsComplex<T>);
  Matrix a = 1e-3 * draw.matrix(kN, kN);
  for (Index i = 0; i < kN; ++i) a(i, i) += 1;
  const Matrix b = 0.1 * draw.matrix(kN, kN);
  const T alpha = narrow<T>({0.7, 0.2});
  for (int round = 0; round < (reduced() ? 1 : 3); ++round) {
    const Side side = draw.side();
    const Fill uplo = round % 2 == 0 ? Fill::kLower : Fill::kUpper;
    const Transpose trans = draw.trans();
    const auto run = [&](const Stored<T>& c, int threads, Schedule schedule) {
      const Context context = make_context(kernel.isa, {.l2 = 65536}, threads, schedule);
      const auto sa = draw.store<T>(a);
      const Diagonal diag = Diagonal::kStored;
      gemmt(context, uplo, trans, trans, kN, kN, alpha, sa.data, sa.ld, sa.data, sa.ld, alpha,
            c.data, c.ld);
      symm(context, side, uplo, kN, kN, alpha, sa.data, sa.ld, sa.data, sa.ld, alpha, c.data, c.ld);
      trmm(context, side, uplo, trans, diag, kN, kN, alpha, sa.data, sa.ld, c.data, c.ld, c.data,
           c.ld);
      trsm(context, side, uplo, trans, diag, kN, kN, alpha, sa.data, sa.ld, c.data, c.ld);
    };
    const auto alone = draw.store<T>(b);
    run(alone, 1, Schedule::kInOrder);
    for (const int threads : {2, 5}) {
      const auto shared = draw.store<T>(b);
      run(shared, threads, round == 1 ? Schedule::kReversed : Schedule::kConcurrent);
      EXPECT(shared.has_bits_of(alone), "on ", threads, " threads");
    }
  }
}

const Suite suite([] {
  add_precision_tests("level3/every size around the tiles",
                      [](auto type, const Kernel& kernel) { sweep_sizes(type, kernel); });
  add_precision_tests("level3/blocks and threads cover the result",
                      [](auto type, const Kernel& kernel) { use_threads(type, kernel); });
  add_precision_tests("level3/offsets pass 2^31",
                      [](auto type, const Kernel& kernel) { reach_far(type, kernel); });
  add_precision_tests("level3/threads and alignment change no bit",
                      [](auto type, const Kernel& kernel) { compare_bits(type, kernel); });
});

}  // namespace
}  // namespace rocjs::cpu::test::level3
