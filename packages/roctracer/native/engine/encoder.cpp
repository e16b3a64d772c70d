#include "engine/encoder.hpp"

#include <algorithm>
#include <cstring>

#include "engine/libraries.hpp"

namespace rocjs::tracer {
namespace {

constexpr size_t kLongestText = size_t{1} << 20;

template <class T>
T load(const void* address) {
  T value;
  std::memcpy(static_cast<void*>(&value), address, sizeof(T));
  return value;
}

uint64_t load_integer(const std::byte* address, size_t size, bool is_signed) {
  uint64_t value = 0;
  std::memcpy(&value, address, size);
  const size_t spare = 64 - 8 * size;
  return is_signed ? static_cast<int64_t>(value << spare) >> spare : value;
}

constexpr size_t kLongestNumber = 1 + sizeof(double);

// Returns where the number ends.
std::byte* write_number(std::byte* to, double value) {
  const int64_t whole = value >= 0 && value < 0x1p52 ? static_cast<int64_t>(value) : 0;
  if (static_cast<double>(whole) != value) [[unlikely]] {
    *to = std::byte{kRealNumber};
    std::memcpy(to + 1, &value, sizeof(value));
    return to + kLongestNumber;
  }
  uint64_t rest = 2 * whole;
  for (; rest >= 0x80; rest >>= 7) *to++ = static_cast<std::byte>(rest | 0x80);
  *to = static_cast<std::byte>(rest);
  return to + 1;
}

std::span<const RocjsApiParameter> parameters_of(uint16_t id) {
  const RocjsApiFunction& function = hip_functions()[id];
  return {function.parameters, function.parameter_count};
}

bool is_recorded(const RocjsApiParameter& parameter) {
  return parameter.kind != ROCJS_API_STRUCTURE;
}

}  // namespace

inline std::byte* Encoder::extend(size_t count) {
  if (used_ + count > memory_.size()) [[unlikely]] {
    memory_.resize(2 * (used_ + count));
  }
  used_ += count;
  return memory_.data() + used_ - count;
}

template <class T>
void Encoder::put(const T& value) {
  std::memcpy(extend(sizeof(T)), static_cast<const void*>(&value), sizeof(T));
}

void Encoder::put_text(std::string_view text) {
  const auto length = static_cast<uint32_t>(std::min(text.size(), kLongestText));
  std::byte* to = extend(sizeof(length) + length + 1);
  std::memcpy(to, &length, sizeof(length));
  std::memcpy(to + sizeof(length), text.data(), length);
  to[sizeof(length) + length] = std::byte{0};
}

void Encoder::begin(uint8_t type, const Head& head, uint8_t flags) {
  record_start_ = used_;
  if (head.external_id) flags |= kHasExternalId;
  // A RecordHeader, a word at a time: to build one and copy it would stall on its narrow stores.
  put(uint64_t{type} << 32 | uint64_t{flags} << 40 | uint64_t{head.operation} << 48);
  put(head.id);
  put(head.begin);
  put(head.end);
  if (head.external_id) put(*head.external_id);
}

Encoder& Encoder::end() {
  put(uint32_t{0});
  const auto size = static_cast<uint32_t>(used_ - 1 - record_start_) & ~(kRecordAlignment - 1);
  used_ = record_start_ + size;
  std::memcpy(&memory_[record_start_], &size, sizeof(size));
  return *this;
}

Encoder& Encoder::block_header(uint32_t thread_id) {
  put(BlockHeader{0, thread_id});
  return *this;
}

Encoder& Encoder::signature(Signature signature) {
  if (signature < kFirstBlasSignature) return hip_signature(signature);
  const RocjsLibraryCall call = blas_signature(signature);
  begin(kBlasSignatureType, {signature});
  for (const char* text : {call.name, call.library, call.type, call.shape_names}) put_text(text);
  put(call.shape_letters);
  return end();
}

Encoder& Encoder::hip_signature(uint16_t function) {
  const auto parameters = parameters_of(function);
  begin(kHipSignatureType, {function});
  put_text(hip_functions()[function].name);
  put(static_cast<uint8_t>(std::ranges::count_if(parameters, is_recorded)));
  for (const RocjsApiParameter& parameter : parameters) {
    if (!is_recorded(parameter)) continue;
    put_text(parameter.name);
    put(static_cast<uint8_t>(parameter.kind));
  }
  return end();
}

void Encoder::put_argument(const RocjsApiParameter& parameter, const void* arguments,
                           bool succeeded) {
  const std::byte* at = static_cast<const std::byte*>(arguments) + parameter.offset;
  switch (parameter.kind) {
    case ROCJS_API_SIGNED:
    case ROCJS_API_UNSIGNED:
    case ROCJS_API_POINTER:
      return put(load_integer(at, parameter.size, parameter.kind == ROCJS_API_SIGNED));
    case ROCJS_API_REAL:
      return put(parameter.size == sizeof(float) ? load<float>(at) : load<double>(at));
    case ROCJS_API_RESULT: {
      const auto* result = load<const void*>(at);
      return put(succeeded && result != nullptr ? load<uint64_t>(result) : 0);
    }
    case ROCJS_API_TEXT: {
      const auto* text = load<const char*>(at);
      return put_text(text != nullptr ? text : "");
    }
    case ROCJS_API_DIM3:
      return put(load<std::array<uint32_t, 3>>(at));
    case ROCJS_API_STRUCTURE:
      return;
  }
}

Encoder& Encoder::hip_call(const Head& head, const void* arguments, std::optional<int32_t> status) {
  begin(kHipApi, head);
  put(status.value_or(0));
  for (const RocjsApiParameter& parameter : parameters_of(head.operation)) {
    put_argument(parameter, arguments, status == 0);
  }
  return end();
}

void Encoder::put_counts(const Counts& counts) {
  put(counts.present);
  for (unsigned left = counts.present; left != 0; left &= left - 1) {
    put(counts.values[std::countr_zero(left)]);
  }
}

void Encoder::put_work(Signature signature, const RocjsLibraryCall& call) {
  put(signature);
  std::byte* to = extend((3 + ROCJS_MAX_SHAPE) * kLongestNumber);
  for (const double each : {call.batch_count, call.flops, call.bytes}) to = write_number(to, each);
  for (int i = 0; i < call.shape_count; ++i) to = write_number(to, call.shape[i]);
  used_ = to - memory_.data();
}

Encoder& Encoder::operation(const Head& head, const RocjsOperation& operation, uint64_t submitted,
                            const Counts& counts) {
  begin(kHipOps, head);
  put(submitted);
  put(operation.stream);
  put(operation.device);
  put(operation.bytes);
  put_counts(counts);
  if (operation.kind == ROCJS_OPERATION_KERNEL) {
    put_text(operation.name);
    put(operation.grid);
    put(operation.block);
    put(operation.shared_bytes);
  } else if (operation.kind == ROCJS_OPERATION_COPY) {
    constexpr int32_t kDeviceToDevice = 3;  // what hipMemcpyDefault counts as
    put(static_cast<uint8_t>(std::min(operation.direction, kDeviceToDevice)));
  } else if (operation.kind == ROCJS_OPERATION_LIBRARY) {
    put_work(head.signature, operation.call);
  }
  return end();
}

Encoder& Encoder::annotation(const Head& head, const RocjsAnnotation& annotation) {
  begin(kRoctx, head);
  put(annotation.depth);
  put_text({annotation.message, annotation.length});
  return end();
}

Encoder& Encoder::blas_call(const Head& head, const RocjsLibraryCall& call, bool queued,
                            const Counts& counts) {
  begin(kBlas, head, queued ? kQueued : 0);
  put_counts(counts);
  put_work(head.signature, call);
  return end();
}

}  // namespace rocjs::tracer
