#include "gemm/registry.hpp"

namespace rocjs::cpu {

const char* type_name(Type type) {
  static constexpr const char* kTypes[] = {"f32",          "f64",     "cf32",    "cf64",
                                           "f16",          "bf16",    "i8",      "f8_e4m3_fnuz",
                                           "f8_e5m2_fnuz", "f8_e4m3", "f8_e5m2", "i32"};
  return kTypes[static_cast<int>(type)];
}

std::string kernel_name(const Kernel& kernel) {
  static constexpr const char* kIsas[] = {"scalar", "neon", "avx2", "avx512"};
  const char* extension = kernel.features == kAvx512Bf16   ? "bf16"
                          : kernel.features == kAvx512Vnni ? "vnni"
                                                           : "";
  return std::string(type_name(kernel.type)) + '_' + std::to_string(kernel.mr) + 'x' +
         std::to_string(kernel.nr) + '_' + kIsas[static_cast<int>(kernel.isa)] + extension;
}

}  // namespace rocjs::cpu
