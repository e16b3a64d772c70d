// Which vector instructions this processor has and the operating system lets a program use.
#pragma once

#include <rocjs/device_api.h>

namespace rocjs::device {

struct IsaChoice {
  RocjsIsa isa = ROCJS_ISA_SCALAR;
  uint32_t features = 0;  // RocjsIsaFeature bits
};

// The best ISA that is usable and not above `ceiling`.
IsaChoice detect_isa(RocjsIsa ceiling);

}  // namespace rocjs::device
