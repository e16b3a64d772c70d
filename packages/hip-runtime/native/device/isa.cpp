#include "device/isa.hpp"

#if defined(__x86_64__)
#include <cpuid.h>
#endif

namespace rocjs::device {

#if defined(__x86_64__)
namespace {

struct Registers {
  uint32_t eax = 0, ebx = 0, ecx = 0, edx = 0;
};

// All zero for a leaf that the processor does not have.
Registers cpuid(uint32_t leaf, uint32_t subleaf) {
  Registers r;
  __get_cpuid_count(leaf, subleaf, &r.eax, &r.ebx, &r.ecx, &r.edx);
  return r;
}

// XCR0: the registers that the operating system saves on a context switch.
uint32_t saved_state() {
  uint32_t low = 0;
  uint32_t high = 0;
  asm volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
  return low;
}

constexpr uint32_t kYmmState = 0x06;  // XMM and the upper halves of YMM
constexpr uint32_t kZmmState = 0xe0;  // masks, the upper halves of ZMM0-15, and ZMM16-31

bool has(uint32_t bits, uint32_t wanted) { return (bits & wanted) == wanted; }

}  // namespace

IsaChoice detect_isa(RocjsIsa ceiling) {
  const Registers extended = cpuid(7, 0);
  const bool avx2 = has(cpuid(1, 0).ecx, bit_OSXSAVE | bit_AVX | bit_FMA | bit_F16C) &&
                    has(extended.ebx, bit_AVX2) && has(saved_state(), kYmmState);
  if (!avx2 || ceiling < ROCJS_ISA_AVX2) return {};

  const bool avx512 = has(extended.ebx, bit_AVX512F | bit_AVX512DQ | bit_AVX512BW | bit_AVX512VL) &&
                      has(saved_state(), kZmmState);
  if (!avx512 || ceiling < ROCJS_ISA_AVX512) return {ROCJS_ISA_AVX2};

  IsaChoice choice{ROCJS_ISA_AVX512};
  if (has(extended.ecx, bit_AVX512VNNI)) choice.features |= ROCJS_FEATURE_AVX512_VNNI;
  if (extended.eax >= 1 && has(cpuid(7, 1).eax, bit_AVX512BF16)) {
    choice.features |= ROCJS_FEATURE_AVX512_BF16;
  }
  return choice;
}
#elif defined(__aarch64__)
// NEON is part of the AArch64 ABI.
IsaChoice detect_isa(RocjsIsa ceiling) {
  return {ceiling >= ROCJS_ISA_NEON ? ROCJS_ISA_NEON : ROCJS_ISA_SCALAR};
}
#else
IsaChoice detect_isa(RocjsIsa) { return {}; }
#endif

}  // namespace rocjs::device
