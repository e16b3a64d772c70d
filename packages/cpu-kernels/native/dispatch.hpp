// How baseline code reaches what a *.isa.cpp file defines once for each ISA.
//
//   ROCJS_DECLARE_PER_ISA(void scale(Index n, f32* x);)   in namespace rocjs::cpu
//   ROCJS_FOR_ISA(context.isa, scale)(n, x);
//
// An ISA of another architecture selects the scalar code.
#pragma once

#include "rocjs/cpu/context.hpp"

#define ROCJS_DECLARE_IN(isa, ...) \
  namespace isa {                  \
  __VA_ARGS__                      \
  }

#if !defined(__x86_64__) && !defined(__aarch64__)
#define ROCJS_ONLY_ISA scalar
#endif

#if defined(ROCJS_ONLY_ISA)
#define ROCJS_DECLARE_PER_ISA(...) ROCJS_DECLARE_IN(ROCJS_ONLY_ISA, __VA_ARGS__)
// A comma could not name a template's instance.
#define ROCJS_FOR_ISA(isa, ...) \
  ((isa) == Isa::kScalar ? ROCJS_ONLY_ISA::__VA_ARGS__ : ROCJS_ONLY_ISA::__VA_ARGS__)
#elif defined(__x86_64__)
#define ROCJS_DECLARE_PER_ISA(...)      \
  ROCJS_DECLARE_IN(scalar, __VA_ARGS__) \
  ROCJS_DECLARE_IN(avx2, __VA_ARGS__) ROCJS_DECLARE_IN(avx512, __VA_ARGS__)
#define ROCJS_FOR_ISA(isa, ...)                \
  ((isa) == Isa::kAvx512 ? avx512::__VA_ARGS__ \
   : (isa) == Isa::kAvx2 ? avx2::__VA_ARGS__   \
                         : scalar::__VA_ARGS__)
#elif defined(__aarch64__)
#define ROCJS_DECLARE_PER_ISA(...) \
  ROCJS_DECLARE_IN(scalar, __VA_ARGS__) ROCJS_DECLARE_IN(neon, __VA_ARGS__)
#define ROCJS_FOR_ISA(isa, ...) ((isa) == Isa::kNeon ? neon::__VA_ARGS__ : scalar::__VA_ARGS__)
#endif
