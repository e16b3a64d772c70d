// A GEMM on random operands against guard pages, and its check against a naive reference.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstring>
#include <limits>
#include <vector>

#include "gemm/driver.hpp"
#include "guarded_memory.hpp"
#include "machine.hpp"
#include "rocjs/cpu/level3.hpp"

namespace rocjs::cpu::test {

inline constexpr Transpose kTransposes[] = {Transpose::kNone, Transpose::kTranspose,
                                            Transpose::kConjugate};

struct Shape {
  Index m;
  Index n;
  Index k;
  Transpose trans_a = Transpose::kNone;
  Transpose trans_b = Transpose::kNone;
};

template <class T>
T element(double real, double imaginary) {
  if constexpr (kIsComplex<T>) return T(real, imaginary);
  return T(real);
}

template <class T>
inline const T kNan = element<T>(std::nan(""), std::nan(""));

template <class T>
bool same_bits(const T* x, const T* y, Index count) {
  return std::memcmp(static_cast<const void*>(x), static_cast<const void*>(y), count * sizeof(T)) ==
         0;
}

// Only one may exist at a time: mapping memory for each would take longer than the tests.
template <class T>
class Problem {
 public:
  // The seed picks the values, the scalars, the padding of each column, and the guarded end.
  Problem(const Shape& shape, std::uint64_t seed) : shape_(shape), seed_(seed), state_(seed) {
    const T scalars[] = {T{0}, T{1}, T{-2}, element<T>(0.7, -1.3),
                         element<T>(0, 1) + T(!kIsComplex<T>)};
    alpha_ = scalars[1 + next() % 4];
    beta_ = scalars[next() % 5];
    const bool plain_a = shape.trans_a == Transpose::kNone;
    const bool plain_b = shape.trans_b == Transpose::kNone;
    a_ = matrix(0, plain_a ? shape.m : shape.k, plain_a ? shape.k : shape.m, true);
    b_ = matrix(1, plain_b ? shape.k : shape.n, plain_b ? shape.n : shape.k, true);
    c_ = matrix(2, shape.m, shape.n, beta_ != T{0});
    // The padding of C is a number, since arithmetic on a NaN there would leave no trace.
    for (Index j = 0; j + 1 < shape.n; ++j) {
      std::fill(c_.data + j * c_.ld + shape.m, c_.data + (j + 1) * c_.ld, T{7});
    }
    initial_c_.assign(c_.data, c_.data + c_.size);
  }

  // Each way to run starts from the same C and returns all of the result's memory.
  std::vector<T> run_gemm(const Context& context) {
    std::copy(initial_c_.begin(), initial_c_.end(), c_.data);
    gemm<T>(context, shape_.trans_a, shape_.trans_b, shape_.m, shape_.n, shape_.k, alpha_, a_.data,
            a_.ld, b_.data, b_.ld, beta_, c_.data, c_.ld);
    return {c_.data, c_.data + c_.size};
  }

  template <class Compute>
  std::vector<T> run_with(const Compute& compute) {
    std::copy(initial_c_.begin(), initial_c_.end(), c_.data);
    Product product{.m = shape_.m,
                    .n = shape_.n,
                    .k = shape_.k,
                    .a = {view(a_, shape_.trans_a, shape_.trans_a == Transpose::kNone)},
                    .b = {view(b_, shape_.trans_b, shape_.trans_b != Transpose::kNone)},
                    .update = {&alpha_, &beta_, c_.data, c_.ld, c_.data, c_.ld}};
    compute(product);
    return {c_.data, c_.data + c_.size};
  }

  template <class Adjust>
  std::vector<T> run(const Context& context, const Kernel& kernel, const Adjust& adjust) {
    return run_with([&](Product& product) {
      adjust(product);
      multiply(context, kernel, product);
    });
  }

  std::vector<T> run(const Context& context, const Kernel& kernel) {
    return run(context, kernel, [](Product&) {});
  }

  void check(const std::vector<T>& result) const {
    const std::vector<Wide> a =
        widen(a_, shape_.trans_a, shape_.trans_a != Transpose::kNone, shape_.m);
    const std::vector<Wide> b =
        widen(b_, shape_.trans_b, shape_.trans_b == Transpose::kNone, shape_.n);
    for (Index j = 0; j < shape_.n; ++j) {
      for (Index i = 0; i < shape_.m; ++i) {
        const Index at = i + j * c_.ld;
        if (!is_close(result[at], &a[i * shape_.k], &b[j * shape_.k], initial_c_[at])) {
          fail(describe(), ": element (", i, ", ", j, ") is wrong: ", result[at]);
        }
      }
      for (Index at = shape_.m + j * c_.ld; at < std::min((j + 1) * c_.ld, c_.size); ++at) {
        if (result[at] != initial_c_[at]) fail(describe(), ": wrote below column ", j);
      }
    }
  }

  [[nodiscard]] std::string describe() const {
    return text(static_cast<char>(shape_.trans_a), static_cast<char>(shape_.trans_b), ' ', shape_.m,
                'x', shape_.n, 'x', shape_.k, " alpha ", alpha_, " beta ", beta_, " seed ", seed_);
  }

 private:
  using WideReal = std::conditional_t<sizeof(Real<T>) == 4, double, long double>;
  using Wide = std::conditional_t<kIsComplex<T>, std::complex<WideReal>, WideReal>;

  struct Matrix {
    T* data;
    Index ld;
    Index size;
  };

  std::uint32_t next() {
    state_ = state_ * 6364136223846793005U + 1442695040888963407U;
    return (state_ ^ state_ >> 29) * 0xbf58476d1ce4e5b9U >> 32;
  }

  // Every part lies in [-1, 1).
  double uniform() { return next() * 0x1p-31 - 1 + 0x1p-32 / 3; }

  // What must not be read is NaN.
  Matrix matrix(int slot, Index rows, Index columns, bool readable) {
    constexpr Index kCapacity = Index{256} << 20;
    static const GuardedMemory memory[] = {GuardedMemory(kCapacity), GuardedMemory(kCapacity),
                                           GuardedMemory(kCapacity)};
    const Index ld = rows + (next() % 2 == 0 ? 0 : next() % 5);
    const Index size = (columns - 1) * ld + rows;
    T* data =
        memory[slot].template place<T>(size, next() % 4 == 0 ? Guard::kBefore : Guard::kAfter);
    std::fill_n(data, size, kNan<T>);
    for (Index j = 0; readable && j < columns; ++j) {
      for (Index i = 0; i < rows; ++i) data[i + j * ld] = element<T>(uniform(), uniform());
    }
    return {data, ld, size};
  }

  static View view(const Matrix& x, Transpose trans, bool as_stored) {
    const bool conjugate = kIsComplex<T> && trans == Transpose::kConjugate;
    return as_stored ? View{x.data, 1, x.ld, conjugate} : View{x.data, x.ld, 1, conjugate};
  }

  // The rows of op(A) or the columns of op(B), one after another.
  [[nodiscard]] std::vector<Wide> widen(const Matrix& x, Transpose trans, bool by_column,
                                        Index count) const {
    std::vector<Wide> lines(count * shape_.k);
    for (Index i = 0; i < count; ++i) {
      for (Index p = 0; p < shape_.k; ++p) {
        Wide value = by_column ? x.data[p + i * x.ld] : x.data[i + p * x.ld];
        if constexpr (kIsComplex<T>) {
          if (trans == Transpose::kConjugate) value = std::conj(value);
        }
        lines[i * shape_.k + p] = value;
      }
    }
    return lines;
  }

  static WideReal magnitude(Wide x) { return std::abs(std::real(x)) + std::abs(std::imag(x)); }

  // The standard bound for a sum of k products in any order, with room for alpha and beta.
  bool is_close(T result, const Wide* a, const Wide* b, T c) const {
    Wide sum = 0;
    WideReal size = 0;
    for (Index p = 0; p < shape_.k; ++p) {
      const Wide term = a[p] * b[p];
      sum += term;
      size += magnitude(term);
    }
    const Wide old = beta_ == T{0} ? Wide{0} : Wide(beta_) * Wide(c);
    const WideReal bound = static_cast<WideReal>((shape_.k + 4) * kParts<T>) *
                           std::numeric_limits<Real<T>>::epsilon() *
                           (magnitude(alpha_) * size + magnitude(old));
    return magnitude(Wide(result) - (Wide(alpha_) * sum + old)) <= bound;
  }

  Shape shape_;
  std::uint64_t seed_;
  std::uint64_t state_;
  T alpha_;
  T beta_;
  Matrix a_{};
  Matrix b_{};
  Matrix c_{};
  std::vector<T> initial_c_;
};

}  // namespace rocjs::cpu::test
