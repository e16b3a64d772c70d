// Where JavaScript's memory meets the device's: buffers over allocations, copies and fills.
#include <optional>
#include <utility>

#include "marshal.hpp"

namespace rocjs::addon {
namespace {

// A buffer's own reference to its memory, which stays valid even if the contents are transferred
// to another ArrayBuffer.
struct Mapping {
  RocjsAllocation* allocation;

  void release() { rocjsDeviceApi()->release(std::exchange(allocation, nullptr)); }
};

// (address, bytes)
Napi::Value map_buffer(Call call) {
  void* address = pointer<void*>(call[0]);
  const size_t bytes = size(call[1]);
  RocjsAllocation* allocation = rocjsDeviceApi()->retain(address, bytes);
  if (allocation == nullptr) return result(call, hipErrorInvalidValue);

  auto* mapping = new Mapping{allocation};
  const auto finalize = [](napi_env, void*, void* hint) {
    static_cast<Mapping*>(hint)->release();
    delete static_cast<Mapping*>(hint);
  };
  napi_value buffer = nullptr;
  if (napi_create_external_arraybuffer(call.Env(), address, bytes, finalize, mapping, &buffer) !=
          napi_ok ||
      napi_wrap(call.Env(), buffer, mapping, nullptr, nullptr, nullptr) != napi_ok) {
    throw Napi::Error::New(call.Env());
  }
  return {call.Env(), buffer};
}

// (buffer). The finalizer would wait for the event loop to turn, so the memory is let go here.
Napi::Value unmap_buffer(Call call) {
  auto buffer = call[0].As<Napi::ArrayBuffer>();
  void* mapping = nullptr;
  if (!buffer.IsDetached() && napi_unwrap(call.Env(), buffer, &mapping) == napi_ok) {
    buffer.Detach();
    static_cast<Mapping*>(mapping)->release();
  }
  return call.Env().Undefined();
}

size_t element_bytes(napi_typedarray_type type) {
  switch (type) {
    case napi_int8_array:
    case napi_uint8_array:
    case napi_uint8_clamped_array:
      return 1;
    case napi_int32_array:
    case napi_uint32_array:
    case napi_float32_array:
      return 4;
    case napi_float64_array:
    case napi_bigint64_array:
    case napi_biguint64_array:
      return 8;
    default:
      return 2;
  }
}

// Where a Location starts; nothing if it is a TypedArray of fewer than `bytes`. The device checks
// the extent of an address.
std::optional<void*> locate(const Napi::Value& location, size_t bytes) {
  if (location.IsNumber()) return pointer<void*>(location);
  auto type = napi_uint16_array;  // Some versions of Node leave this alone for a Float16Array.
  size_t length = 0;
  void* data = nullptr;
  const napi_status status =
      napi_get_typedarray_info(location.Env(), location, &type, &length, &data, nullptr, nullptr);
  if (status != napi_ok || length * element_bytes(type) < bytes) return std::nullopt;
  return data;
}

// (dst, dpitch, src, spitch, width, height, stream?)
Napi::Value copy(Call call) {
  constexpr hipMemcpyKind kKinds[2][2] = {{hipMemcpyHostToHost, hipMemcpyHostToDevice},
                                          {hipMemcpyDeviceToHost, hipMemcpyDeviceToDevice}};
  const size_t dpitch = size(call[1]);
  const size_t spitch = size(call[3]);
  const size_t width = size(call[4]);
  const size_t height = size(call[5]);
  const auto span = [&](size_t pitch) {
    return width && height ? (height - 1) * pitch + width : 0;
  };
  const auto dst = locate(call[0], span(dpitch));
  const auto src = locate(call[2], span(spitch));
  if (!dst || !src) return result(call, hipErrorInvalidValue);
  const hipMemcpyKind kind = kKinds[call[2].IsNumber()][call[0].IsNumber()];
  if (call[6].IsUndefined()) {
    return result(call, hipMemcpy2D(*dst, dpitch, *src, spitch, width, height, kind));
  }
  const auto stream = pointer<hipStream_t>(call[6]);
  return result(call, hipMemcpy2DAsync(*dst, dpitch, *src, spitch, width, height, kind, stream));
}

// (dst, value, count, stream?), for values of `Width` bytes
template <size_t Width, auto Now, auto Queued>
Napi::Value fill(Call call) {
  const int value = call[1].As<Napi::Number>().Int32Value();
  const size_t count = size(call[2]);
  const auto dst = locate(call[0], count * Width);
  if (!dst) return result(call, hipErrorInvalidValue);
  if (call[3].IsUndefined()) return result(call, Now(*dst, value, count));
  return result(call, Queued(*dst, value, count, pointer<hipStream_t>(call[3])));
}

}  // namespace

void export_host_memory(Napi::Object exports) {
  define(exports, "mapBuffer", map_buffer);
  define(exports, "unmapBuffer", unmap_buffer);
  define(exports, "memcpy2D", copy);
  define(exports, "memsetD8", fill<1, hipMemset, hipMemsetAsync>);
  define(exports, "memsetD16", fill<2, hipMemsetD16, hipMemsetD16Async>);
  define(exports, "memsetD32", fill<4, hipMemsetD32, hipMemsetD32Async>);
}

}  // namespace rocjs::addon
