// Conversions of contiguous runs between types that are known only at run time.
#pragma once

#include <cstddef>

#include "dispatch.hpp"

namespace rocjs::cpu {

// Rounds once, to nearest even. An integer saturates, and a NaN becomes its 0.
using Converter = void (*)(Index count, const void* from, void* to);

// Between a stored type and the type that is worked in. Null where there is no such conversion.
struct Conversion {
  Index stored_bytes = 0;
  Converter read = nullptr;
  Converter write = nullptr;
};

// f32 and f64 work with every real type, and i32 with the integers.
ROCJS_DECLARE_PER_ISA(Conversion find_conversion(Type stored, Type working);)

inline Conversion conversion(Isa isa, Type stored, Type working) {
  return ROCJS_FOR_ISA(isa, find_conversion)(stored, working);
}

}  // namespace rocjs::cpu
