#include "level2/problem.hpp"

#include <cmath>
#include <random>

namespace rocjs::cpu::test::level2 {
namespace {

const double kNan = std::nan("");

Index x_length(const Call& call) {
  return call.kind == Kind::kOuter || call.trans != Transpose::kNone ? call.m : call.n;
}
Index y_length(const Call& call) { return call.m + call.n - x_length(call); }

// Element i of a vector that fills `array`.
template <class Array>
auto& at(Array& array, Index inc, Index i) {
  return array[inc > 0 ? i * inc : std::ssize(array) - 1 + i * inc];
}

// op(A) x for the matrix that the storage stands for.
std::vector<cf64> product(const Call& call, const Operands& in) {
  std::vector<cf64> sums(y_length(call));
  const auto add = [&](Index i, Index j, cf64 element) {
    if (call.trans != Transpose::kNone) std::swap(i, j);
    if (call.trans == Transpose::kConjugate) element = std::conj(element);
    sums[i] += element * at(in.x, call.incx, j);
  };
  call.each_stored([&](Index i, Index j) {
    const cf64 element = in.a[call.position(i, j)];
    add(i, j, i == j && call.hermitian() ? element.real() : element);
    if (call.kind != Kind::kMirrored || i == j) return;
    add(j, i, call.hermitian() ? std::conj(element) : element);
  });
  for (Index j = 0; call.diag == Diagonal::kUnit && j < call.n; ++j) add(j, j, 1);
  return sums;
}

void update(const Call& call, Operands& out) {
  const auto mirror = [&](cf64 z) { return call.conjugate ? std::conj(z) : z; };
  const auto x = [&](Index i) { return at(out.x, call.incx, i); };
  const auto y = [&](Index i) {
    return call.kind == Kind::kRank1 ? x(i) : at(out.y, call.incy, i);
  };
  const cf64 alpha = call.kind == Kind::kRank1 && call.conjugate ? call.alpha.real() : call.alpha;
  if (alpha == 0.0) return;
  call.each_stored([&](Index i, Index j) {
    cf64& element = out.a[call.position(i, j)];
    element += alpha * x(i) * mirror(y(j));
    if (call.kind == Kind::kRank2) element += mirror(alpha) * y(i) * mirror(x(j));
    if (i == j && call.hermitian()) element.imag(0);
  });
}

}  // namespace

std::string Call::name() const {
  constexpr const char* kKinds[] = {"gemv", "symv", "trmv", "trsv", "ger", "syr", "syr2"};
  constexpr const char* kLayouts[] = {" full ", " band ", " packed "};
  return text(kKinds[static_cast<int>(kind)], conjugate ? " conjugated" : "",
              kLayouts[static_cast<int>(layout)], static_cast<char>(fill), static_cast<char>(trans),
              static_cast<char>(diag), ' ', m, 'x', n, " kl ", lower, " ku ", upper, " lda ", lda(),
              " inc ", incx, ' ', incy, " alpha ", alpha, " beta ", beta);
}

std::vector<Call> all_routines(bool complex) {
  using enum Kind;
  std::vector<Call> calls;
  for (const Layout layout : {Layout::kFull, Layout::kBand, Layout::kPacked}) {
    const bool full = layout == Layout::kFull;
    for (const Transpose trans : {Transpose::kNone, Transpose::kTranspose, Transpose::kConjugate}) {
      if (layout != Layout::kPacked) calls.push_back({kGeneral, layout, Fill::kUpper, trans});
      for (const Fill fill : {Fill::kUpper, Fill::kLower}) {
        for (const Diagonal diag : {Diagonal::kStored, Diagonal::kUnit}) {
          calls.push_back({kMultiply, layout, fill, trans, diag});
          calls.push_back({kSolve, layout, fill, trans, diag});
        }
      }
    }
    for (const bool conjugate : {false, true}) {
      if (conjugate && !complex) continue;
      if (full) calls.push_back({.kind = kOuter, .layout = layout, .conjugate = conjugate});
      for (const Kind kind : {kMirrored, kRank1, kRank2}) {
        if (kind != kMirrored && layout == Layout::kBand) continue;
        if (complex && !conjugate && !full && kind != kRank1) continue;
        for (const Fill fill : {Fill::kUpper, Fill::kLower}) {
          calls.push_back({.kind = kind, .layout = layout, .fill = fill, .conjugate = conjugate});
        }
      }
    }
  }
  return calls;
}

Operands make_operands(const Call& call, bool complex, bool exact) {
  std::minstd_rand random(call.m * 131 + call.n);
  const auto part = [&] {
    const auto draw = static_cast<double>(random() % (exact ? 5 : 4001));
    return exact ? draw - 2 : (draw - 2000) / 2001;
  };
  const auto next = [&] { return cf64{part(), complex ? part() : 0}; };
  const cf64 unread(kNan, complex ? kNan : 0);
  const auto vector = [&](Index length, Index inc, bool read) {
    std::vector<cf64> array((length - 1) * std::abs(inc) + 1, unread);
    for (Index i = 0; read && i < length; ++i) at(array, inc, i) = next();
    return array;
  };
  const bool scaled = call.alpha != 0.0 || call.triangular();
  Operands operands{{},
                    vector(x_length(call), call.incx, scaled),
                    vector(y_length(call), call.incy, call.updates() ? scaled : call.beta != 0.0)};

  Index extent = 0;
  call.each_stored([&](Index i, Index j) { extent = call.position(i, j) + 1; });
  operands.a.assign(extent, unread);
  call.each_stored([&](Index i, Index j) {
    cf64 element = scaled || call.updates() ? next() : unread;
    if (i == j && call.hermitian()) element.imag(kNan);
    if (call.kind == Kind::kSolve) {
      if (!exact) element /= static_cast<double>(call.n);
      if (i == j) element = complex ? cf64(j % 3 == 0 ? 0 : 2, j % 3 == 1 ? 0 : -2) : -2;
    }
    operands.a[call.position(i, j)] = element;
  });
  return operands;
}

// For a solve, x is the solution and this gives the right-hand side.
Operands reference(const Call& call, const Operands& before) {
  Operands out = before;
  if (call.updates()) {
    update(call, out);
    return out;
  }
  const std::vector<cf64> sums = product(call, before);
  for (Index i = 0; i < std::ssize(sums); ++i) {
    if (call.triangular()) {
      at(out.x, call.incx, i) = sums[i];
      continue;
    }
    cf64& y = at(out.y, call.incy, i);
    y = (call.alpha == 0.0 ? 0 : call.alpha * sums[i]) + (call.beta == 0.0 ? 0 : call.beta * y);
  }
  return out;
}

void expect_same(const Call& call, const Operands& actual, const Operands& expected) {
  const auto same = [](double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); };
  for (const auto& [name, array] :
       {std::pair{"A", &Operands::a}, {"x", &Operands::x}, {"y", &Operands::y}}) {
    for (std::size_t i = 0; i < (expected.*array).size(); ++i) {
      const cf64 got = (actual.*array)[i];
      const cf64 wanted = (expected.*array)[i];
      if (same(got.real(), wanted.real()) && same(got.imag(), wanted.imag())) continue;
      fail(call.name(), ": ", name, '[', i, "] is ", got, ", expected ", wanted);
    }
  }
}

}  // namespace rocjs::cpu::test::level2
