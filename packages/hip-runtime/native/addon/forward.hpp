// Functions of the C ABI whose arguments are all numbers, handles or addresses, as the addon's.
#pragma once

#include <tuple>
#include <type_traits>
#include <utility>

#include "marshal.hpp"

namespace rocjs::addon {

template <class T>
T argument(const Napi::Value& value) {
  if constexpr (std::is_pointer_v<T>) {
    return pointer<T>(value);
  } else {
    bool lossless = false;
    return value.IsBigInt() ? static_cast<T>(value.As<Napi::BigInt>().Uint64Value(&lossless))
                            : static_cast<T>(integer(value));
  }
}

// Calls `function` with the first arguments of `call`, and then with `rest`.
template <class... Parameters, class... Rest>
hipError_t pass(Call call, hipError_t (*function)(Parameters...), Rest... rest) {
  using Types = std::tuple<Parameters...>;
  return [&]<size_t... kIndex>(std::index_sequence<kIndex...>) {
    return function(argument<std::tuple_element_t<kIndex, Types>>(call[kIndex])..., rest...);
  }
  (std::make_index_sequence<sizeof...(Parameters) - sizeof...(Rest)>());
}

template <auto Function>
Napi::Value forward(Call call) {
  return result(call, pass(call, Function));
}

template <class Value>
Napi::Value outcome(Call call, hipError_t status, Value value) {
  if constexpr (std::is_pointer_v<Value>) {
    return result(call, status, as_number(value));
  } else {
    return result(call, status, static_cast<double>(value));
  }
}

// For a function that ends with a pointer to its result: a handle, or a number that is not
// negative.
template <auto Function, class Value>
Napi::Value ask(Call call) {
  Value value{};
  const hipError_t status = pass(call, Function, &value);
  return outcome(call, status, value);
}

// As `ask`, for a function that begins with that pointer.
template <auto Function>
Napi::Value answer(Call call) {
  return [&]<class Value, class... Rest>(hipError_t (*)(Value*, Rest...)) {
    Value value{};
    const auto bound = [&]<size_t... kIndex>(std::index_sequence<kIndex...>) {
      return Function(&value, argument<Rest>(call[kIndex])...);
    };
    const hipError_t status = bound(std::index_sequence_for<Rest...>());
    return outcome(call, status, value);
  }(Function);
}

}  // namespace rocjs::addon
