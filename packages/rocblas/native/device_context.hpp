// The CPU device, as the kernels see it.
#pragma once

#include "rocjs/cpu/context.hpp"
#include "rocjs/device_api.h"

namespace rocjs::binding {

inline cpu::Context context_of(const RocjsDeviceApi& device) {
  static_assert(static_cast<int>(cpu::Isa::kNeon) == ROCJS_ISA_NEON &&
                static_cast<int>(cpu::Isa::kAvx2) == ROCJS_ISA_AVX2 &&
                static_cast<int>(cpu::Isa::kAvx512) == ROCJS_ISA_AVX512);
  static_assert(static_cast<int>(cpu::kAvx512Bf16) == ROCJS_FEATURE_AVX512_BF16 &&
                static_cast<int>(cpu::kAvx512Vnni) == ROCJS_FEATURE_AVX512_VNNI);
  return {.isa = static_cast<cpu::Isa>(device.cpu.isa),
          .caches = {device.cpu.l1_bytes, device.cpu.l2_bytes, device.cpu.l3_bytes},
          .threads = device.cpu.threads,
          .parallel_for = device.parallel_for,
          .features = device.cpu.features};
}

}  // namespace rocjs::binding
