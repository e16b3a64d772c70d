// Operands for level 3's tests, and the naive algebra to compare with. Elements are small integers,
// so that every right answer is exact.
#pragma once

#include <cmath>
#include <limits>
#include <optional>
#include <random>
#include <vector>

#include "guarded_memory.hpp"
#include "machine.hpp"

namespace rocjs::cpu::test::level3 {

// What an operand stands for.
struct Matrix {
  Index rows;
  Index columns;
  std::vector<cf64> values = std::vector<cf64>(rows * columns);

  cf64& operator()(Index i, Index j) { return values[i + j * rows]; }
  cf64 operator()(Index i, Index j) const { return values[i + j * rows]; }

  template <class Visit>
  void each(const Visit& visit) const {
    for (Index j = 0; j < columns; ++j) {
      for (Index i = 0; i < rows; ++i) visit(i, j);
    }
  }

  [[nodiscard]] Matrix op(Transpose trans) const {
    if (trans == Transpose::kNone) return *this;
    Matrix result{columns, rows};
    each([&](Index i, Index j) {
      result(j, i) = trans == Transpose::kConjugate ? std::conj((*this)(i, j)) : (*this)(i, j);
    });
    return result;
  }
};

inline Matrix operator*(const Matrix& a, const Matrix& b) {
  Matrix product{a.rows, b.columns};
  b.each([&](Index p, Index j) {
    const cf64 y = b(p, j);
    for (Index i = 0; i < a.rows; ++i) {
      const cf64 x = a(i, p);
      product(i, j) += cf64{x.real() * y.real() - x.imag() * y.imag(),
                            x.real() * y.imag() + x.imag() * y.real()};
    }
  });
  return product;
}

inline Matrix operator*(cf64 scalar, Matrix a) {
  for (cf64& value : a.values) value *= scalar;
  return a;
}

inline Matrix operator+(Matrix a, const Matrix& b) {
  a.each([&](Index i, Index j) { a(i, j) += b(i, j); });
  return a;
}

// The elements that an operand stores.
struct Region {
  std::optional<Fill> uplo = std::nullopt;
  bool diagonal = true;

  [[nodiscard]] bool has(Index i, Index j) const {
    if (i == j) return diagonal;
    return !uplo || (*uplo == Fill::kUpper) == (i < j);
  }
};

template <class T>
T narrow(cf64 value) {
  if constexpr (kIsComplex<T>) {
    return T(value);
  } else {
    return static_cast<T>(value.real());
  }
}

// A matrix in memory, against a guard page, with NaN in every place that is not its own.
template <class T>
class Stored {
 public:
  Stored(const Matrix& matrix, Region region, Guard guard, Index ld)
      : ld(ld),
        region_(region),
        rows_(matrix.rows),
        columns_(matrix.columns),
        memory_(size() * Index{sizeof(T)}) {
    data = memory_.place<T>(size(), guard);
    each_place([&](Index i, Index j, T& value) {
      value = narrow<T>(owns(i, j) ? matrix(i, j) : kPoison);
    });
  }

  void expect(const Matrix& expected) const {
    each_place([&](Index i, Index j, const T& value) {
      const bool right = owns(i, j) ? cf64(value) == expected(i, j) : std::isnan(std::real(value));
      EXPECT(right, "at ", i, ", ", j, ", got ", value);
    });
  }

  [[nodiscard]] bool has_bits_of(const Stored& other) const {
    bool same = true;
    each_place([&](Index i, Index j, const T& value) {
      same = same && (!owns(i, j) || value == other.data[i + j * other.ld]);
    });
    return same;
  }

  T* data;
  Index ld;

 private:
  static constexpr cf64 kPoison{std::numeric_limits<f64>::quiet_NaN(),
                                std::numeric_limits<f64>::quiet_NaN()};

  [[nodiscard]] Index size() const { return (columns_ - 1) * ld + rows_; }
  [[nodiscard]] bool owns(Index i, Index j) const { return i < rows_ && region_.has(i, j); }

  // The matrix and the first few elements of each gap between its columns.
  template <class Visit>
  void each_place(const Visit& visit) const {
    for (Index j = 0; j < columns_; ++j) {
      const Index end = j + 1 < columns_ ? std::min(ld, rows_ + 16) : rows_;
      for (Index i = 0; i < end; ++i) visit(i, j, data[i + j * ld]);
    }
  }

  Region region_;
  Index rows_;
  Index columns_;
  GuardedMemory memory_;
};

// Draws the flags, data and layout of one case after another.
class Draws {
 public:
  explicit Draws(bool complex) : complex_(complex) {}

  template <class Value>
  Value one_of(std::initializer_list<Value> values) {
    return values.begin()[random_() % values.size()];
  }
  Fill uplo() { return one_of({Fill::kUpper, Fill::kLower}); }
  Side side() { return one_of({Side::kLeft, Side::kRight}); }
  Diagonal diag() { return one_of({Diagonal::kStored, Diagonal::kUnit}); }
  Transpose trans() {
    return one_of({Transpose::kNone, Transpose::kTranspose, Transpose::kConjugate});
  }

  cf64 number() { return {integer(), complex_ ? integer() : 0}; }

  Matrix matrix(Index rows, Index columns) {
    Matrix result{rows, columns};
    for (cf64& value : result.values) value = number();
    return result;
  }

  // Its diagonal divides exactly, though multiplying by the reciprocals would not.
  Matrix triangle(Index n, Fill uplo, Diagonal diag) {
    Matrix result = matrix(n, n);
    result.each([&](Index i, Index j) {
      if (!Region{uplo}.has(i, j)) result(i, j) = 0;
      if (i != j) return;
      const cf64 pivot = one_of<cf64>({49, -1, {2, 1}, {-1, 2}, {3, -3}});
      result(i, j) = diag == Diagonal::kUnit ? 1 : complex_ ? pivot : pivot.real();
    });
    return result;
  }

  template <class T>
  Stored<T> store(const Matrix& matrix, Region region = {}) {
    const Index gap =
        far ? far_offset<T>() / std::max<Index>(matrix.columns - 1, 1) : one_of({0, 3});
    return {matrix, region, one_of({Guard::kAfter, Guard::kBefore}), matrix.rows + gap};
  }

  // Whether to spread each operand over more than 2^31 elements.
  bool far = false;

 private:
  f64 integer() { return static_cast<f64>(random_() % 7) - 3; }

  bool complex_;
  std::minstd_rand random_;  // NOLINT(cert-msc32-c,cert-msc51-cpp): the same cases on every run
};

// Adds a test for each ISA and precision. body(T{}, kernel) is given the element type.
template <class Body>
void add_precision_tests(const std::string& name, Body body) {
  for (const Isa isa : runnable_isas()) {
    const auto add = [&]<class T>(T) {
      const Kernel& kernel = default_kernel(isa, Element<T>::kType);
      add_test(text(name, '/', kernel_name(kernel)), [body, &kernel] { body(T{}, kernel); });
    };
    add(f32{});
    add(f64{});
    add(cf32{});
    add(cf64{});
  }
}

}  // namespace rocjs::cpu::test::level3
