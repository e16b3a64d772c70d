// The instructions of AMD's GPUs that inline assembly may use: those that work on one lane's 32-bit
// registers, and those that wait. The translator turns each into a call, with its operands in
// order.
#ifndef ROCJS_HIP_LANGUAGE_INSTRUCTIONS_H_
#define ROCJS_HIP_LANGUAGE_INSTRUCTIONS_H_

#include <hip/language/synchronization.h>
#include <hip/library/math.h>

namespace rocjs::amd_instructions {

// A register has bits and no type, so an operand is read as whatever the instruction takes.
template <class T>
struct Register {
  template <class Operand>
  Register(Operand operand) : value(library::bit_cast<T>(operand)) {}

  T value;
};

#define ROCJS_INSTRUCTION(name, T, expression)                                                  \
  template <class Result>                                                                       \
  void name(Result& result, Register<T> first, Register<T> second = 0, Register<T> third = 0) { \
    [[maybe_unused]] const T a = first.value, b = second.value, c = third.value;                \
    result = library::bit_cast<std::remove_cv_t<Result>>(static_cast<T>(expression));           \
  }

ROCJS_INSTRUCTION(v_mov_b32, uint32_t, a)
ROCJS_INSTRUCTION(s_mov_b32, uint32_t, a)
ROCJS_INSTRUCTION(v_not_b32, uint32_t, ~a)
ROCJS_INSTRUCTION(v_and_b32, uint32_t, (a & b))
ROCJS_INSTRUCTION(v_or_b32, uint32_t, a | b)
ROCJS_INSTRUCTION(v_xor_b32, uint32_t, a ^ b)
ROCJS_INSTRUCTION(v_lshlrev_b32, uint32_t, b << a % 32)
ROCJS_INSTRUCTION(v_lshrrev_b32, uint32_t, b >> a % 32)
ROCJS_INSTRUCTION(v_add_u32, uint32_t, a + b)
ROCJS_INSTRUCTION(v_sub_u32, uint32_t, a - b)
ROCJS_INSTRUCTION(v_mul_lo_u32, uint32_t, (a * b))
ROCJS_INSTRUCTION(v_add_f32, float, a + b)
ROCJS_INSTRUCTION(v_sub_f32, float, a - b)
ROCJS_INSTRUCTION(v_mul_f32, float, (a * b))
ROCJS_INSTRUCTION(v_fma_f32, float, fmaf(a, b, c))
ROCJS_INSTRUCTION(v_fmac_f32, float, fmaf(a, b, Register<float>(result).value))
ROCJS_INSTRUCTION(v_min_f32, float, fminf(a, b))
ROCJS_INSTRUCTION(v_max_f32, float, fmaxf(a, b))
ROCJS_INSTRUCTION(v_rcp_f32, float, 1 / a)
ROCJS_INSTRUCTION(v_sqrt_f32, float, sqrtf(a))
#undef ROCJS_INSTRUCTION

inline void s_barrier() { __syncthreads(); }
inline void s_waitcnt() { __threadfence_block(); }
inline void s_nop(int) {}
inline void v_nop() {}
inline void s_setprio(int) {}
inline void s_sleep(unsigned units) { __nanosleep(64 * units); }

}  // namespace rocjs::amd_instructions

#endif  // ROCJS_HIP_LANGUAGE_INSTRUCTIONS_H_
