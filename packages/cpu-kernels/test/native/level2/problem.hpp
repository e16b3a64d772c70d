// One call of any level 2 routine, on operands that end at guard pages and hold NaN wherever they
// must not be read.
#pragma once

#include <algorithm>
#include <vector>

#include "element.hpp"
#include "guarded_memory.hpp"
#include "rocjs/cpu/level2.hpp"

namespace rocjs::cpu::test::level2 {

enum class Kind : std::uint8_t { kGeneral, kMirrored, kMultiply, kSolve, kOuter, kRank1, kRank2 };
enum class Layout : std::uint8_t { kFull, kBand, kPacked };

struct Call {
  Kind kind;
  Layout layout;
  Fill fill = Fill::kUpper;
  Transpose trans = Transpose::kNone;
  Diagonal diag = Diagonal::kStored;
  bool conjugate = false;  // Hermitian, or gerc
  Index m = 0;
  Index n = 0;
  Index lower = 0;
  Index upper = 0;
  Index padding = 0;  // of each column
  Index incx = 1;
  Index incy = 1;
  cf64 alpha = 1;
  cf64 beta = 0;

  [[nodiscard]] bool rectangular() const { return kind == Kind::kGeneral || kind == Kind::kOuter; }
  [[nodiscard]] bool triangular() const { return kind == Kind::kMultiply || kind == Kind::kSolve; }
  [[nodiscard]] bool updates() const { return kind >= Kind::kOuter; }
  [[nodiscard]] bool hermitian() const { return conjugate && !rectangular(); }

  // The same routine on a matrix of another size. Only a band has a width.
  [[nodiscard]] Call sized(Index rows, Index columns, Index width) const {
    Call call = *this;
    call.m = rectangular() ? rows : columns;
    call.n = columns;
    call.lower = layout == Layout::kBand ? width : call.m;
    call.upper = layout == Layout::kBand ? width / (rectangular() ? 2 : 1) : call.n;
    if (!rectangular()) (fill == Fill::kUpper ? call.lower : call.upper) = 0;
    return call;
  }

  [[nodiscard]] Index lda() const {
    return (layout == Layout::kBand ? lower + upper + 1 : m) + padding;
  }

  [[nodiscard]] Index position(Index i, Index j) const {
    if (layout == Layout::kFull) return i + j * lda();
    if (layout == Layout::kBand) return upper + i - j + j * lda();
    return fill == Fill::kUpper ? i + j * (j + 1) / 2 : i + j * (2 * n - j - 1) / 2;
  }

  template <class Visit>
  void each_stored(const Visit& visit) const {
    for (Index j = 0; j < n; ++j) {
      for (Index i = std::max<Index>(0, j - upper); i < std::min(m, j + lower + 1); ++i) {
        if (i != j || diag == Diagonal::kStored) visit(i, j);
      }
    }
  }

  [[nodiscard]] std::string name() const;
};

// Every routine, with every value of its flags, that a real or a complex type has.
std::vector<Call> all_routines(bool complex);

template <class T>
void run(const Context& context, const Call& c, T alpha, T* a, T* x, T beta, T* y) {
  const Index lda = c.lda();
  const Index k = c.lower + c.upper;
  const bool full = c.layout == Layout::kFull;
  const bool band = c.layout == Layout::kBand;
  // Each passes a kernel its family's arguments. `matrix` is A, and lda unless A is packed.
  const auto general = [&](auto* kernel, auto... widths) {
    kernel(context, c.trans, c.m, c.n, widths..., alpha, a, lda, x, c.incx, beta, y, c.incy);
  };
  const auto triangular = [&](auto* kernel, auto... matrix) {
    kernel(context, c.fill, c.trans, c.diag, c.n, matrix..., x, c.incx);
  };
  const auto mirrored = [&](auto* kernel, auto... matrix) {
    kernel(context, c.fill, c.n, matrix..., x, c.incx, beta, y, c.incy);
  };
  const auto rank1 = [&](auto* kernel, auto scalar, auto... matrix) {
    kernel(context, c.fill, c.n, scalar, x, c.incx, matrix...);
  };
  const auto rank2 = [&](auto* kernel, auto... matrix) {
    kernel(context, c.fill, c.n, alpha, x, c.incx, y, c.incy, matrix...);
  };
  switch (c.kind) {
    case Kind::kGeneral:
      return full ? general(gemv<T, T, T>) : general(gbmv<T>, c.lower, c.upper);
    case Kind::kMultiply:
      if (band) return triangular(tbmv<T>, k, a, lda);
      return full ? triangular(trmv<T>, a, lda) : triangular(tpmv<T>, a);
    case Kind::kSolve:
      if (band) return triangular(tbsv<T>, k, a, lda);
      return full ? triangular(trsv<T>, a, lda) : triangular(tpsv<T>, a);
    case Kind::kOuter:
      return (c.conjugate ? gerc<T> : ger<T>)(context, c.m, c.n, alpha, x, c.incx, y, c.incy, a,
                                              lda);
    case Kind::kMirrored:
      if (full && !c.conjugate) return mirrored(symv<T>, alpha, a, lda);
      if constexpr (kIsComplex<T>) {
        if (band) return mirrored(hbmv<T>, k, alpha, a, lda);
        return full ? mirrored(hemv<T>, alpha, a, lda) : mirrored(hpmv<T>, alpha, a);
      } else {
        return band ? mirrored(sbmv<T>, k, alpha, a, lda) : mirrored(spmv<T>, alpha, a);
      }
    case Kind::kRank1:
      if constexpr (kIsComplex<T>) {
        const Real<T> real = alpha.real();
        if (c.conjugate) return full ? rank1(her<T>, real, a, lda) : rank1(hpr<T>, real, a);
      }
      return full ? rank1(syr<T>, alpha, a, lda) : rank1(spr<T>, alpha, a);
    case Kind::kRank2:
      if (full && !c.conjugate) return rank2(syr2<T>, a, lda);
      if constexpr (kIsComplex<T>) {
        return full ? rank2(her2<T>, a, lda) : rank2(hpr2<T>, a);
      } else {
        return rank2(spr2<T>, a);
      }
  }
}

// The operands as a caller holds them, in double precision whatever the kernel's type.
struct Operands {
  std::vector<cf64> a;
  std::vector<cf64> x;
  std::vector<cf64> y;
};

// Small integers, on which every routine is exact, or else numbers that round at every step.
Operands make_operands(const Call& call, bool complex, bool exact);

// What the routine should leave, from its definition.
Operands reference(const Call& call, const Operands& before);

template <class T>
T narrow(cf64 z) {
  if constexpr (kIsComplex<T>) {
    return static_cast<T>(z);
  } else {
    return static_cast<T>(z.real());
  }
}

// Runs the call in type T. `shift` moves the operands that many elements from their guard pages.
template <class T>
Operands result_of(const Context& context, const Call& call, Operands operands,
                   Guard guard = Guard::kAfter, Index shift = 0) {
  static const GuardedMemory memories[] = {GuardedMemory(1 << 27), GuardedMemory(1 << 24),
                                           GuardedMemory(1 << 24)};
  std::vector<cf64>* const arrays[] = {&operands.a, &operands.x, &operands.y};
  T* placed[3];
  for (int i = 0; i < 3; ++i) {
    placed[i] = memories[i].place<T>(std::ssize(*arrays[i]) + shift, guard);
    std::ranges::transform(*arrays[i], placed[i], narrow<T>);
  }
  run(context, call, narrow<T>(call.alpha), placed[0], placed[1], narrow<T>(call.beta), placed[2]);
  for (int i = 0; i < 3; ++i) std::copy_n(placed[i], arrays[i]->size(), arrays[i]->begin());
  return operands;
}

// Fails unless the values are equal, or NaN in the same places.
void expect_same(const Call& call, const Operands& actual, const Operands& expected);

}  // namespace rocjs::cpu::test::level2
