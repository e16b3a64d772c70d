#include "operands.hpp"

namespace rocjs::binding {
namespace {

std::byte* as_pointer(double address) {
  return reinterpret_cast<std::byte*>(static_cast<std::uintptr_t>(address));
}

}  // namespace

bool OperandBinder::bind(const napi_value* values) {
  const Kernel& kernel = call_.kernel();
  for (slot_ = 0; slot_ < kernel.slot_count; ++slot_) {
    const Role role = kernel.slots[slot_].role;
    if (role == Role::kNumber) continue;
    if (!(role == Role::kScalar ? bind_scalar() : bind_operand(*values++))) return false;
  }
  return true;
}

bool OperandBinder::bind_scalar() {
  const double address = call_.number(slot_, 2);
  return address == 0 ||
         call_.retain(device_, as_pointer(address), call_.kernel().slots[slot_].bytes);
}

bool OperandBinder::bind_operand(napi_value value) {
  if (slot_ == returned_slot_ && slot_ > 0) {
    call_.set_array(slot_, returned_);
    on_host_ = true;
    return true;
  }
  // Doubles, so that absurd sizes compare as too large instead of wrapping around.
  double span = call_.extent(slot_);
  if (span > 0) span += static_cast<double>(call_.batch_count() - 1) * call_.stride(slot_);
  std::byte* first = nullptr;
  if (!locate(value, span, &first)) return bind_list(value);
  call_.set_array(slot_, first);
  return true;
}

bool OperandBinder::bind_list(napi_value list) {
  std::uint32_t length = 0;
  if (napi_get_array_length(env_, list, &length) != napi_ok) return false;
  if (length != call_.batch_count()) return false;
  std::byte** members = call_.set_list(slot_);
  for (member_ = 0; member_ < length; ++member_) {
    napi_value value = nullptr;
    if (napi_get_element(env_, list, member_, &value) != napi_ok) return false;
    if (!locate(value, call_.extent(slot_), &members[member_])) return false;
  }
  member_ = 0;
  return true;
}

bool OperandBinder::locate(napi_value value, double elements, std::byte** first) {
  const Slot& kind = call_.kernel().slots[slot_];
  // A Node that has Float16Array but no Node-API name for it leaves the type as it is.
  auto type = static_cast<napi_typedarray_type>(kFloat16Array);
  std::size_t length = 0;
  void* data = nullptr;
  napi_typedarray_type* asked = types_checked_ ? nullptr : &type;
  if (napi_get_typedarray_info(env_, value, asked, &length, &data, nullptr, nullptr) == napi_ok) {
    on_host_ = true;
    if (elements == 0) return true;
    *first = static_cast<std::byte*>(data);
    const bool carries = types_checked_ || (kind.carriers >> type & 1) != 0;
    return carries && static_cast<double>(length) >= elements * kind.lanes;
  }
  if (elements == 0) return true;
  double address = 0;
  if (napi_get_value_double(env_, value, &address) != napi_ok) return false;
  *first = as_pointer(address);
  return call_.retain(device_, *first, elements * kind.bytes);
}

}  // namespace rocjs::binding
