// The channels of a C++ type, and hipCreateChannelDesc<T>.
#ifndef ROCJS_HIP_LIBRARY_CHANNELS_H_
#define ROCJS_HIP_LIBRARY_CHANNELS_H_

#include <hip/api/arrays.h>
#include <hip/library/vectors.h>

struct __half;
struct __half2;

namespace rocjs::library {

template <class Texel>
struct Channels {
  using Channel = Texel;
  using Floats = float;
  static constexpr int kCount = 1;
};

template <class Element, unsigned Rank>
struct Channels<HIP_vector_type<Element, Rank>> {
  using Channel = Element;
  using Floats = HIP_vector_type<float, Rank>;
  static constexpr int kCount = Rank;
};

template <>
struct Channels<__half2> {
  using Channel = __half;
  using Floats = float2;
  static constexpr int kCount = 2;
};

template <class Channel>
constexpr bool kIsFloat = std::is_floating_point_v<Channel> || std::is_same_v<Channel, __half>;

constexpr hipChannelFormatDesc describe_channels(int count, int bits, hipChannelFormatKind kind) {
  return {bits, count > 1 ? bits : 0, count > 2 ? bits : 0, count > 3 ? bits : 0, kind};
}

}  // namespace rocjs::library

template <class Texel>
constexpr hipChannelFormatDesc hipCreateChannelDesc() {
  using Channels = rocjs::library::Channels<std::remove_cv_t<Texel>>;
  using Channel = typename Channels::Channel;
  const hipChannelFormatKind kind = rocjs::library::kIsFloat<Channel> ? hipChannelFormatKindFloat
                                    : std::is_signed_v<Channel> || std::is_same_v<Channel, char>
                                        ? hipChannelFormatKindSigned
                                    : std::is_unsigned_v<Channel> ? hipChannelFormatKindUnsigned
                                                                  : hipChannelFormatKindNone;
  return rocjs::library::describe_channels(Channels::kCount, 8 * sizeof(Channel), kind);
}

#define ROCJS_HALVES(suffix, count)                                                 \
  constexpr hipChannelFormatDesc hipCreateChannelDescHalf##suffix() {               \
    return rocjs::library::describe_channels(count, 16, hipChannelFormatKindFloat); \
  }
ROCJS_HALVES(, 1)
ROCJS_HALVES(1, 1)
ROCJS_HALVES(2, 2)
ROCJS_HALVES(4, 4)
#undef ROCJS_HALVES

#endif  // ROCJS_HIP_LIBRARY_CHANNELS_H_
