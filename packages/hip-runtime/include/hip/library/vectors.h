// char1 to double4, their make_* functions and their element-wise operators.
#ifndef ROCJS_HIP_LIBRARY_VECTORS_H_
#define ROCJS_HIP_LIBRARY_VECTORS_H_

#include <hip/api/base.h>
#include <hip/library/traits.h>

namespace rocjs::library {

template <class Element, unsigned Rank>
struct Components;

template <class Element>
struct Components<Element, 1> {
  Element x;
};

template <class Element>
struct alignas(2 * sizeof(Element)) Components<Element, 2> {
  Element x, y;
};

template <class Element>
struct Components<Element, 3> {
  Element x, y, z;
};

template <class Element>
struct alignas(4 * sizeof(Element)) Components<Element, 4> {
  Element x, y, z, w;
};

template <class Vector>
constexpr auto& component(Vector& vector, unsigned index) {
  if constexpr (Vector::rank > 3) {
    if (index == 3) return vector.w;
  }
  if constexpr (Vector::rank > 2) {
    if (index == 2) return vector.z;
  }
  if constexpr (Vector::rank > 1) {
    if (index == 1) return vector.y;
  }
  return vector.x;
}

}  // namespace rocjs::library

// may_alias, because kernels move any kind of data through pointers cast to int4* or float4*.
template <class Element, unsigned Rank>
struct __attribute__((may_alias)) HIP_vector_type : rocjs::library::Components<Element, Rank> {
  using value_type = Element;
  static constexpr unsigned rank = Rank;

  HIP_vector_type() = default;

  // One number fills every component.
  template <class Number, rocjs::library::require<std::is_arithmetic_v<Number>> = 0>
  constexpr HIP_vector_type(Number all) : rocjs::library::Components<Element, Rank>{} {
    for (unsigned i = 0; i < Rank; ++i) (*this)[i] = static_cast<Element>(all);
  }

  // Components left out are zero, as in an aggregate.
  template <class First, class... Rest,
            rocjs::library::require<(sizeof...(Rest) > 0 && sizeof...(Rest) < Rank &&
                                     std::is_convertible_v<First, Element> &&
                                     (std::is_convertible_v<Rest, Element> && ...))> = 0>
  constexpr HIP_vector_type(First first, Rest... rest)
      : rocjs::library::Components<Element, Rank>{} {
    unsigned i = 0;
    this->x = static_cast<Element>(first);
    (((*this)[++i] = static_cast<Element>(rest)), ...);
  }

  template <class Other>
  explicit constexpr HIP_vector_type(const HIP_vector_type<Other, Rank>& other)
      : rocjs::library::Components<Element, Rank>{} {
    for (unsigned i = 0; i < Rank; ++i) (*this)[i] = static_cast<Element>(other[i]);
  }

  // uint3 and dim3 convert to each other.
  template <class Dim, rocjs::library::require<std::is_base_of_v<dim3, Dim> && Rank == 3 &&
                                               std::is_same_v<Element, unsigned>> = 0>
  constexpr HIP_vector_type(const Dim& dim) : HIP_vector_type(dim.x, dim.y, dim.z) {}

  template <class Dim, rocjs::library::require<std::is_same_v<dim3, Dim> && Rank == 3 &&
                                               std::is_same_v<Element, unsigned>> = 0>
  constexpr operator Dim() const {
    return Dim(this->x, this->y, this->z);
  }

  constexpr Element& operator[](unsigned index) { return rocjs::library::component(*this, index); }
  constexpr const Element& operator[](unsigned index) const {
    return rocjs::library::component(*this, index);
  }
};

// No operator is a member or a better match than a plain function would be, so that a program which
// defines its own for float3, as CUDA programs must, gets its own.
#define ROCJS_VECTOR HIP_vector_type<Element, Rank>
#define ROCJS_SCALAR rocjs::library::same_as<Element>
#define ROCJS_FOR_VECTORS                 \
  template <class Element, unsigned Rank> \
  constexpr

#define ROCJS_BINARY(op, assign)                                                             \
  ROCJS_FOR_VECTORS ROCJS_VECTOR operator op(const ROCJS_VECTOR& a, const ROCJS_VECTOR& b) { \
    ROCJS_VECTOR result{};                                                                   \
    for (unsigned i = 0; i < Rank; ++i) result[i] = static_cast<Element>(a[i] op b[i]);      \
    return result;                                                                           \
  }                                                                                          \
  ROCJS_FOR_VECTORS ROCJS_VECTOR operator op(const ROCJS_VECTOR& a, ROCJS_SCALAR b) {        \
    return operator op<Element, Rank>(a, ROCJS_VECTOR(b));                                   \
  }                                                                                          \
  ROCJS_FOR_VECTORS ROCJS_VECTOR operator op(ROCJS_SCALAR a, const ROCJS_VECTOR& b) {        \
    return operator op<Element, Rank>(ROCJS_VECTOR(a), b);                                   \
  }                                                                                          \
  ROCJS_FOR_VECTORS ROCJS_VECTOR& operator assign(ROCJS_VECTOR& a, const ROCJS_VECTOR& b) {  \
    return a = operator op<Element, Rank>(a, b);                                             \
  }                                                                                          \
  ROCJS_FOR_VECTORS ROCJS_VECTOR& operator assign(ROCJS_VECTOR& a, ROCJS_SCALAR b) {         \
    return a = operator op<Element, Rank>(a, b);                                             \
  }

#define ROCJS_UNARY(op)                                                            \
  ROCJS_FOR_VECTORS ROCJS_VECTOR operator op(const ROCJS_VECTOR& a) {              \
    ROCJS_VECTOR result{};                                                         \
    for (unsigned i = 0; i < Rank; ++i) result[i] = static_cast<Element>(op a[i]); \
    return result;                                                                 \
  }

#define ROCJS_STEP(op)                                               \
  ROCJS_FOR_VECTORS ROCJS_VECTOR& operator op(ROCJS_VECTOR& a) {     \
    for (unsigned i = 0; i < Rank; ++i) op a[i];                     \
    return a;                                                        \
  }                                                                  \
  ROCJS_FOR_VECTORS ROCJS_VECTOR operator op(ROCJS_VECTOR& a, int) { \
    const ROCJS_VECTOR before = a;                                   \
    op a;                                                            \
    return before;                                                   \
  }

ROCJS_BINARY(+, +=)
ROCJS_BINARY(-, -=)
ROCJS_BINARY(*, *=)
ROCJS_BINARY(/, /=)
ROCJS_BINARY(%, %=)
ROCJS_BINARY(&, &=)
ROCJS_BINARY(|, |=)
ROCJS_BINARY(^, ^=)
ROCJS_BINARY(<<, <<=)
ROCJS_BINARY(>>, >>=)
ROCJS_UNARY(+)
ROCJS_UNARY(-)
ROCJS_UNARY(~)
ROCJS_STEP(++)
ROCJS_STEP(--)

ROCJS_FOR_VECTORS bool operator==(const ROCJS_VECTOR& a, const ROCJS_VECTOR& b) {
  for (unsigned i = 0; i < Rank; ++i) {
    if (a[i] != b[i]) return false;
  }
  return true;
}
ROCJS_FOR_VECTORS bool operator==(const ROCJS_VECTOR& a, ROCJS_SCALAR b) {
  return a == ROCJS_VECTOR(b);
}
ROCJS_FOR_VECTORS bool operator==(ROCJS_SCALAR a, const ROCJS_VECTOR& b) {
  return ROCJS_VECTOR(a) == b;
}
ROCJS_FOR_VECTORS bool operator!=(const ROCJS_VECTOR& a, const ROCJS_VECTOR& b) {
  return !(a == b);
}
ROCJS_FOR_VECTORS bool operator!=(const ROCJS_VECTOR& a, ROCJS_SCALAR b) { return !(a == b); }
ROCJS_FOR_VECTORS bool operator!=(ROCJS_SCALAR a, const ROCJS_VECTOR& b) { return !(a == b); }

#undef ROCJS_STEP
#undef ROCJS_UNARY
#undef ROCJS_BINARY
#undef ROCJS_FOR_VECTORS
#undef ROCJS_SCALAR
#undef ROCJS_VECTOR

// The result depends on `Size`, so a program instantiates only the vectors that it uses.
#define ROCJS_MAKE(name, Element, count, ...)   \
  using name = HIP_vector_type<Element, count>; \
  template <unsigned Size = count>              \
  constexpr HIP_vector_type<Element, Size> make_##name(__VA_ARGS__)

#define ROCJS_VECTORS(name, Element)                                                     \
  ROCJS_MAKE(name##1, Element, 1, Element x) { return {x}; }                             \
  ROCJS_MAKE(name##2, Element, 2, Element x, Element y) { return {x, y}; }               \
  ROCJS_MAKE(name##3, Element, 3, Element x, Element y, Element z) { return {x, y, z}; } \
  ROCJS_MAKE(name##4, Element, 4, Element x, Element y, Element z, Element w) {          \
    return {x, y, z, w};                                                                 \
  }

// A GPU's char is signed; that of arm64 is not.
using rocjs_signed_char = std::conditional_t<std::is_signed_v<char>, char, signed char>;

ROCJS_VECTORS(char, rocjs_signed_char)
ROCJS_VECTORS(uchar, unsigned char)
ROCJS_VECTORS(short, short)
ROCJS_VECTORS(ushort, unsigned short)
ROCJS_VECTORS(int, int)
ROCJS_VECTORS(uint, unsigned)
ROCJS_VECTORS(long, long)
ROCJS_VECTORS(ulong, unsigned long)
ROCJS_VECTORS(longlong, long long)
ROCJS_VECTORS(ulonglong, unsigned long long)
ROCJS_VECTORS(float, float)
ROCJS_VECTORS(double, double)

#undef ROCJS_VECTORS
#undef ROCJS_MAKE

#endif  // ROCJS_HIP_LIBRARY_VECTORS_H_
