// Where JavaScript's memory meets the device's: buffers over allocations, copies and fills.
#include <optional>
#include <utility>

#include "forward.hpp"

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
  if (buffer.IsDetached()) return call.Env().Undefined();
  // A buffer over a GPU runtime's memory has no mapping.
  const bool is_ours = napi_unwrap(call.Env(), buffer, &mapping) == napi_ok;
  buffer.Detach();
  if (is_ours) static_cast<Mapping*>(mapping)->release();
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

hipMemcpyKind kind_of(const Napi::Value& dst, const Napi::Value& src) {
  constexpr hipMemcpyKind kKinds[2][2] = {{hipMemcpyHostToHost, hipMemcpyHostToDevice},
                                          {hipMemcpyDeviceToHost, hipMemcpyDeviceToDevice}};
  return kKinds[src.IsNumber()][dst.IsNumber()];
}

// Calls the one function if there is no stream, and the other with it if there is.
template <auto Now, auto Queued, class... Arguments>
Napi::Value transfer(Call call, const Napi::Value& stream, Arguments... arguments) {
  return result(call, stream.IsUndefined() ? Now(arguments...)
                                           : Queued(arguments..., pointer<hipStream_t>(stream)));
}

size_t span(size_t pitch, size_t width, size_t height) {
  return width > 0 && height > 0 ? (height - 1) * pitch + width : 0;
}

// A Location and its Placement, or an array and its Corner.
struct Place {
  hipPitchedPtr memory;
  hipPos position;
  hipArray_t array = nullptr;
};

size_t size_at(const Napi::Value& array, uint32_t index) {
  return size(array.As<Napi::Array>()[index]);
}

std::optional<Place> place(const Napi::Value& location, const Napi::Value& at) {
  if (at.As<Napi::Array>().Length() == 3) {
    return Place{
        {}, {size_at(at, 0), size_at(at, 1), size_at(at, 2)}, pointer<hipArray_t>(location)};
  }
  const auto start = locate(location, size_at(at, 0));
  if (!start) return std::nullopt;
  return Place{{*start, size_at(at, 1), size_at(at, 1), size_at(at, 2)},
               {size_at(at, 3), size_at(at, 4), size_at(at, 5)}};
}

hipExtent extent(const Napi::Value& box) {
  return {size_at(box, 0), size_at(box, 1), size_at(box, 2)};
}

// (dst, src, bytes, stream?)
Napi::Value copy(Call call) {
  const size_t bytes = size(call[2]);
  const auto dst = locate(call[0], bytes);
  const auto src = locate(call[1], bytes);
  if (!dst || !src) return result(call, hipErrorInvalidValue);
  return transfer<hipMemcpy, hipMemcpyAsync>(call, call[3], *dst, *src, bytes,
                                             kind_of(call[0], call[1]));
}

// (dst, dstDevice, src, srcDevice, bytes, stream?)
Napi::Value copy_between(Call call) {
  return call[5].IsUndefined() ? forward<hipMemcpyPeer>(call) : forward<hipMemcpyPeerAsync>(call);
}

// (dst, dpitch, src, spitch, width, height, stream?)
Napi::Value copy_rows(Call call) {
  const size_t dpitch = size(call[1]);
  const size_t spitch = size(call[3]);
  const size_t width = size(call[4]);
  const size_t height = size(call[5]);
  const auto dst = locate(call[0], span(dpitch, width, height));
  const auto src = locate(call[2], span(spitch, width, height));
  if (!dst || !src) return result(call, hipErrorInvalidValue);
  return transfer<hipMemcpy2D, hipMemcpy2DAsync>(call, call[6], *dst, dpitch, *src, spitch, width,
                                                 height, kind_of(call[0], call[2]));
}

// (dst, placement, src, placement, box, stream?)
Napi::Value copy_box(Call call) {
  const auto dst = place(call[0], call[1]);
  const auto src = place(call[2], call[3]);
  if (!dst || !src) return result(call, hipErrorInvalidValue);
  const hipMemcpy3DParms parameters{
      src->array,    src->position, src->memory,     dst->array,
      dst->position, dst->memory,   extent(call[4]), kind_of(call[0], call[2])};
  return transfer<hipMemcpy3D, hipMemcpy3DAsync>(call, call[5], &parameters);
}

// (array, x, y, memory, pitch, width, height, stream?)
template <bool kToArray>
Napi::Value copy_array_rows(Call call) {
  auto* array = pointer<hipArray_t>(call[0]);
  const size_t x = size(call[1]);
  const size_t y = size(call[2]);
  const size_t pitch = size(call[4]);
  const size_t width = size(call[5]);
  const size_t height = size(call[6]);
  const auto memory = locate(call[3], span(pitch, width, height));
  if (!memory) return result(call, hipErrorInvalidValue);
  if constexpr (kToArray) {
    return transfer<hipMemcpy2DToArray, hipMemcpy2DToArrayAsync>(
        call, call[7], array, x, y, *memory, pitch, width, height, kind_of(call[0], call[3]));
  } else {
    return transfer<hipMemcpy2DFromArray, hipMemcpy2DFromArrayAsync>(
        call, call[7], *memory, pitch, array, x, y, width, height, kind_of(call[3], call[0]));
  }
}

// (array, x, y, memory, bytes)
template <bool kToArray>
Napi::Value copy_array_run(Call call) {
  auto* array = pointer<hipArray_t>(call[0]);
  const size_t x = size(call[1]);
  const size_t y = size(call[2]);
  const size_t bytes = size(call[4]);
  const auto memory = locate(call[3], bytes);
  if (!memory) return result(call, hipErrorInvalidValue);
  return result(
      call, kToArray ? hipMemcpyToArray(array, x, y, *memory, bytes, kind_of(call[0], call[3]))
                     : hipMemcpyFromArray(*memory, array, x, y, bytes, kind_of(call[3], call[0])));
}

// (dst, value, count, stream?), for values of `Width` bytes
template <size_t Width, auto Now, auto Queued>
Napi::Value fill(Call call) {
  const int value = call[1].As<Napi::Number>().Int32Value();
  const size_t count = size(call[2]);
  const auto dst = locate(call[0], count * Width);
  if (!dst) return result(call, hipErrorInvalidValue);
  return transfer<Now, Queued>(call, call[3], *dst, value, count);
}

// (dst, pitch, value, width, height, stream?)
Napi::Value fill_rows(Call call) {
  const size_t pitch = size(call[1]);
  const size_t width = size(call[3]);
  const size_t height = size(call[4]);
  const auto dst = locate(call[0], span(pitch, width, height));
  if (!dst) return result(call, hipErrorInvalidValue);
  return transfer<hipMemset2D, hipMemset2DAsync>(call, call[5], *dst, pitch, argument<int>(call[2]),
                                                 width, height);
}

// (dst, placement, value, box, stream?)
Napi::Value fill_box(Call call) {
  const auto dst = place(call[0], call[1]);
  if (!dst) return result(call, hipErrorInvalidValue);
  return transfer<hipMemset3D, hipMemset3DAsync>(call, call[4], dst->memory, argument<int>(call[2]),
                                                 extent(call[3]));
}

}  // namespace

void export_host_memory(Napi::Object exports) {
  define(exports, "mapBuffer", map_buffer);
  define(exports, "unmapBuffer", unmap_buffer);
  define(exports, "memcpy", copy);
  define(exports, "memcpyPeer", copy_between);
  define(exports, "memcpy2D", copy_rows);
  define(exports, "memcpy3D", copy_box);
  define(exports, "memcpy2DToArray", copy_array_rows<true>);
  define(exports, "memcpy2DFromArray", copy_array_rows<false>);
  define(exports, "memcpyToArray", copy_array_run<true>);
  define(exports, "memcpyFromArray", copy_array_run<false>);
  define(exports, "memset2D", fill_rows);
  define(exports, "memset3D", fill_box);
  define(exports, "memsetD8", fill<1, hipMemset, hipMemsetAsync>);
  define(exports, "memsetD16", fill<2, hipMemsetD16, hipMemsetD16Async>);
  define(exports, "memsetD32", fill<4, hipMemsetD32, hipMemsetD32Async>);
}

}  // namespace rocjs::addon
