// Loads and stores that carry a cache hint, which a CPU ignores.
#ifndef ROCJS_HIP_LIBRARY_LOADS_H_
#define ROCJS_HIP_LIBRARY_LOADS_H_

#include <hip/library/traits.h>

#define ROCJS_LOAD(name)                    \
  template <class Value>                    \
  inline Value name(const Value* address) { \
    return *address;                        \
  }
#define ROCJS_STORE(name)                                                  \
  template <class Value>                                                   \
  inline void name(Value* address, rocjs::library::same_as<Value> value) { \
    *address = value;                                                      \
  }

ROCJS_LOAD(__ldg)
ROCJS_LOAD(__ldca)
ROCJS_LOAD(__ldcg)
ROCJS_LOAD(__ldcs)
ROCJS_LOAD(__ldlu)
ROCJS_LOAD(__ldcv)
ROCJS_STORE(__stwb)
ROCJS_STORE(__stcg)
ROCJS_STORE(__stcs)
ROCJS_STORE(__stwt)

#undef ROCJS_STORE
#undef ROCJS_LOAD

#endif  // ROCJS_HIP_LIBRARY_LOADS_H_
