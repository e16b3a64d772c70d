// Turns a call's JavaScript operands into pointers, if they are what the kernel needs.
#pragma once

#include <js_native_api.h>

#include <cstdint>

#include "call.hpp"

namespace rocjs::binding {

// An operand is a TypedArray, the address of device memory, a list of those, or null if unused.
// Lengths come from Node-API or from the runtime, never from a JavaScript property, and no
// JavaScript runs between this check and the kernel.
class OperandBinder {
 public:
  OperandBinder(napi_env env, const RocjsDeviceApi& device, Call& call)
      : env_(env), device_(device), call_(call) {}

  // For a frame from the generated calls. They have checked the type of each TypedArray, and may
  // want a result in the frame.
  void trust_generated_call(double* frame) {
    types_checked_ = true;
    returned_slot_ = static_cast<int>(frame[frame::kReturnedSlot]);
    returned_ = reinterpret_cast<std::byte*>(frame + frame::kReturned);
  }

  // False if one is refused. `values` has an entry for each operand slot.
  bool bind(const napi_value* values);

  // Whether any is a TypedArray, so that the call must be complete on return.
  [[nodiscard]] bool on_host() const { return on_host_; }
  [[nodiscard]] int refused_slot() const { return slot_; }
  [[nodiscard]] std::uint32_t refused_member() const { return member_; }

 private:
  bool bind_scalar();
  bool bind_operand(napi_value value);
  bool bind_list(napi_value list);
  bool locate(napi_value value, double elements, std::byte** first);

  napi_env env_;
  const RocjsDeviceApi& device_;
  Call& call_;
  int slot_ = 0;
  std::uint32_t member_ = 0;
  bool on_host_ = false;
  bool types_checked_ = false;
  int returned_slot_ = 0;
  std::byte* returned_ = nullptr;
};

}  // namespace rocjs::binding
