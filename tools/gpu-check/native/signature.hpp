// Whether a C function has the types that a binding's prototype says.
#pragma once

#include <cstddef>
#include <type_traits>

namespace signature {

template <class T>
constexpr bool kIsInteger = std::is_integral_v<T> && !std::is_same_v<T, bool>;

template <std::size_t kBytes>
struct Integer {
  template <class T>
  static constexpr bool fits() {
    if constexpr (kIsInteger<T>) return sizeof(T) == kBytes;
    return false;
  }
};

struct Enum {
  template <class T>
  static constexpr bool fits() {
    if constexpr (std::is_enum_v<T>) return sizeof(T) == 4;
    return false;
  }
};

// CUDA's driver API has device addresses as `unsigned long long`.
struct Address {
  template <class T>
  static constexpr bool fits() {
    return std::is_pointer_v<T> || std::is_same_v<T, unsigned long long>;
  }
};

template <class Wanted>
struct Exactly {
  template <class T>
  static constexpr bool fits() {
    return std::is_same_v<T, Wanted>;
  }
};

template <class Pointee>
struct PointerTo {
  template <class T>
  static constexpr bool fits() {
    return std::is_pointer_v<T> &&
           Pointee::template fits<std::remove_cv_t<std::remove_pointer_t<T>>>();
  }
};

template <class Returned, class... Expected, class R, class... Parameters>
constexpr bool matches(R (* /*function*/)(Parameters...)) {
  if constexpr (sizeof...(Expected) != sizeof...(Parameters)) {
    return false;
  } else {
    return Returned::template fits<R>() && (Expected::template fits<Parameters>() && ...);
  }
}

}  // namespace signature
