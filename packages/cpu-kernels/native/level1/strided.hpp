// A BLAS vector, indexed in its logical order.
#pragma once

#include "rocjs/cpu/types.hpp"

namespace rocjs::cpu::level1 {

template <class T>
struct Strided {
  Strided(T* lowest, Index n, Index inc)
      : first(inc < 0 ? lowest - (n - 1) * inc : lowest), inc(inc) {}

  T& operator[](Index i) const { return first[i * inc]; }

  T* first;
  Index inc;
};

}  // namespace rocjs::cpu::level1
