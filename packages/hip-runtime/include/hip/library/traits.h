// Type plumbing that the device library shares.
#ifndef ROCJS_HIP_LIBRARY_TRAITS_H_
#define ROCJS_HIP_LIBRARY_TRAITS_H_

#include <type_traits>

// Begins a function that gives way to any other of the same signature.
#define ROCJS_OVERRIDABLE \
  template <int = 0>      \
  inline

namespace rocjs::library {

template <bool Condition>
using require = std::enable_if_t<Condition, int>;

// A parameter that converts to the type which another parameter decides.
template <class Value>
using same_as = typename std::remove_cv<Value>::type;

template <class To, class From>
constexpr To bit_cast(From from) {
  return __builtin_bit_cast(To, from);
}

}  // namespace rocjs::library

#endif  // ROCJS_HIP_LIBRARY_TRAITS_H_
