// Prints facts about a set of headers, one a line, as "subject<tab>value".
#pragma once

#include <cstdint>
#include <cstdio>
#include <cstring>
#include <string>
#include <type_traits>

namespace facts {

inline void print(const char* subject, const std::string& value) {
  std::printf("%s\t%s\n", subject, value.c_str());
}

// A type as far as the ABI is concerned: without names, and without const.
template <class T>
std::string shape();

template <class Result, class... Parameters>
std::string signature(Result (*)(Parameters...)) {
  return shape<Result>() + " (" + ((shape<Parameters>() + ", ") + ... + std::string()) + ")";
}

// What a pointer points at. A structure there may be opaque, and has facts of its own if it is not.
template <class T>
std::string target() {
  if constexpr (std::is_class_v<T> || std::is_union_v<T>) {
    return "structure";
  } else if constexpr (std::is_function_v<T>) {
    return signature(static_cast<T*>(nullptr));
  } else {
    return shape<T>();
  }
}

template <class T>
std::string shape() {
  if constexpr (std::is_void_v<T>) {
    return "void";
  } else if constexpr (std::is_pointer_v<T>) {
    return target<std::remove_pointer_t<T>>() + "*";
  } else if constexpr (std::is_array_v<T>) {
    return shape<std::remove_extent_t<T>>() + "[" + std::to_string(std::extent_v<T>) + "]";
  } else if constexpr (std::is_arithmetic_v<T>) {
    const char* sign = std::is_signed_v<T> ? "int" : "uint";
    return (std::is_floating_point_v<T> ? "float" : sign) + std::to_string(8 * sizeof(T));
  } else {
    return std::string(std::is_enum_v<T> ? "enumeration" : "structure") + " of " +
           std::to_string(sizeof(T)) + " bytes, aligned to " + std::to_string(alignof(T));
  }
}

template <class T>
std::string value(T constant) {
  if constexpr (std::is_convertible_v<T, const char*>) {
    return constant;
  } else if constexpr (std::is_pointer_v<T>) {
    return std::to_string(reinterpret_cast<uintptr_t>(constant));
  } else {
    return std::to_string(static_cast<long double>(constant));
  }
}

// The bytes of a structure in which `set` has filled one bit-field.
template <class Structure, class Set>
std::string bits(Set set) {
  Structure structure;
  std::memset(&structure, 0, sizeof structure);
  set(structure);
  unsigned char bytes[sizeof structure];
  std::memcpy(bytes, &structure, sizeof structure);
  std::string text;
  for (unsigned char byte : bytes) text += std::to_string(byte) + " ";
  return text;
}

}  // namespace facts

#define VALUE(name) facts::print(#name, facts::value(name))
#define TYPE(name) facts::print("type " #name, facts::shape<name>())
#define OPAQUE(name) facts::print("type " #name, facts::target<name>())
#define FUNCTION(name, ...) \
  facts::print(#name "()", facts::signature(std::add_pointer_t<__VA_ARGS__>()))
#define MEMBER(type, path)                                                       \
  facts::print(#type "." #path, facts::shape<decltype(type{}.path)>() + " at " + \
                                    std::to_string(__builtin_offsetof(type, path)))
#define BITFIELD(type, path) \
  facts::print(#type "." #path, facts::bits<type>([](type& s) { s.path = ~0u; }))
