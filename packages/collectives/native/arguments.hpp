// Reads the addon's arguments. An array's extent is the one that Node-API reports at the call.
#pragma once

#include <napi.h>

#include <array>
#include <span>
#include <stdexcept>
#include <vector>

namespace rocjs::collectives {

// Each call takes the next argument.
class Arguments {
 public:
  explicit Arguments(const Napi::CallbackInfo& info) : info_(info) {}

  [[nodiscard]] Napi::Env env() const { return info_.Env(); }

  Napi::Value value() { return info_[next_++]; }

  template <typename T = std::int64_t>
  T number() {
    return static_cast<T>(value().As<Napi::Number>().Int64Value());
  }

  // Any TypedArray, as elements of T.
  template <typename T = std::byte>
  std::span<T> array() {
    // By napi_typedarray_type, whose last is Float16Array.
    static constexpr std::array<std::size_t, 12> kElementBytes{1, 1, 1, 2, 2, 4, 4, 4, 8, 8, 8, 2};
    napi_typedarray_type type{};
    std::size_t length = 0;
    void* data = nullptr;
    if (napi_get_typedarray_info(env(), value(), &type, &length, &data, nullptr, nullptr) !=
        napi_ok) {
      throw std::invalid_argument("expected a TypedArray");
    }
    return {static_cast<T*>(data), length * kElementBytes.at(type) / sizeof(T)};
  }

  std::vector<int> integers() {
    const auto all = array<const int>();
    return {all.begin(), all.end()};
  }

 private:
  const Napi::CallbackInfo& info_;
  std::size_t next_ = 0;
};

}  // namespace rocjs::collectives
