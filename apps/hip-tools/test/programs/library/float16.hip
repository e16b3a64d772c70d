// half and bfloat16: every value and every boundary between two, and then the intrinsics.
// also with: clang
#include <hip/hip_bf16.h>
#include <hip/hip_bfloat16.h>
#include <hip/hip_fp16.h>
#include <hip/hip_runtime.h>

#include <cfloat>
#include <cstring>
#include <sstream>

#include "../kernels/check.h"

static_assert(sizeof(half) == 2 && alignof(half2) == 4 && sizeof(__hip_bfloat162) == 4);
static_assert(std::is_trivial_v<half> && std::is_trivial_v<half2> &&
              std::is_trivial_v<hip_bfloat16>);

template <class Type>
int bits_of(Type value) {
  unsigned short bits;
  memcpy(&bits, &value, 2);
  return bits;
}

// `convert` rounds a float down, up or towards zero, for a mode of 0, 1 or 2.
template <class Type, class Convert>
void conversions(int fraction_bits, Convert convert) {
  const int bias = (1 << (14 - fraction_bits)) - 1;
  const int infinity = (2 * bias + 1) << fraction_bits;
  const auto value_of = [&](int bits) {
    const int exponent = bits >> fraction_bits, fraction = bits % (1 << fraction_bits);
    const int significand = fraction + (exponent > 0 ? 1 << fraction_bits : 0);
    return ldexp(significand, max(exponent, 1) - bias - fraction_bits);
  };
  for (int bits = 0; bits < infinity; ++bits) {
    const double value = value_of(bits), middle = (value + value_of(bits + 1)) / 2;
    CHECK(bits_of(Type(value)) == bits && float(Type(-value)) == -value);
    CHECK(bits_of(Type(middle)) == bits + bits % 2);
    CHECK(bits_of(Type(nextafter(middle, 0))) == bits);
    CHECK(bits_of(Type(nextafter(middle, INFINITY))) == bits + 1);
    const auto single = static_cast<float>(middle);
    CHECK(bits_of(Type(single)) == bits + bits % 2 && bits_of(Type(nextafterf(single, 0))) == bits);
    CHECK(bits_of(Type(nextafterf(-single, -INFINITY))) == 0x8001 + bits);
    CHECK(bits_of(convert(middle, 0)) == bits && bits_of(convert(-middle, 0)) == 0x8001 + bits);
    CHECK(bits_of(convert(middle, 1)) == bits + 1 && bits_of(convert(value, 1)) == bits);
    CHECK(bits_of(convert(middle, 2)) == bits && bits_of(convert(-middle, 2)) == 0x8000 + bits);
  }
  CHECK(bits_of(Type(1e300)) == infinity && bits_of(Type(-1e-320)) == 0x8000);
  CHECK(isnan(float(Type(NAN))) && float(Type(-INFINITY)) == -INFINITY &&
        bits_of(Type(FLT_MAX)) == infinity);
}

template <class Type>
__global__ void operators() {
  __shared__ Type cells[2];
  Type a = 1.5f, b = 4;
  static_assert(std::is_same_v<decltype(a * b), Type>);
  CHECK(a + b == 5.5f && a - b == -2.5 && a * b == 6 && a / b == 0.375f && -a < a && a * 2.0f == 3);
  a += b;
  a *= 2;
  CHECK(a++ == 11 && --a == 11 && static_cast<int>(a) == 11 && max(a, b) == a);
  b = 2.0f;
  b = b * 2;
  CHECK(b == 4);
  volatile Type* shared = cells;
  shared[0] = a;
  shared[1] = 1.0f;
  shared[0] += shared[1];
  shared[1] = shared[0] + shared[1];
  CHECK(cells[1] == 13 && atomicAdd(cells, Type(2)) == 12 && cells[0] == 14);
}

__global__ void intrinsics() {
  const half one = __float2half(1), three = __int2half_rn(3), nan = HIPRT_NAN_FP16;
  CHECK(__hadd(one, three) == 4 && __hsub_sat(one, three) == 0 && __hdiv(three, three) == 1);
  CHECK(__hadd(1, 4) == 2 && __hmax(one, nan) == 1 && __hisnan(__hmax_nan(one, nan)));
  CHECK(__hlt(one, three) && !__hne(one, nan) && __hneu(one, nan) && !__hgeu(one, three));
  CHECK(hsqrt(half(9)) == 3 && hrsqrt(half(4)) == 0.5f && hexp2(three) == 8 &&
        hrint(half(2.5)) == 2);
  CHECK(__int2half_ru(2049) == 2050 && __int2half_rz(-99999) == -65504 &&
        __half2int_rd(-0.5f) == -1);
  CHECK(__half2short_rn(HIPRT_INF_FP16) == 32767 && __half_as_ushort(one) == 0x3c00);
  CHECK(__ll2bfloat16_rn((257LL << 54) + 1) == 0x102p54f);
  // The product is halfway between two values, and only the tiny addend decides.
  const __hip_bfloat16 tiny = 0x1p-100f;
  CHECK(__hfma(__hip_bfloat16(17), 17, tiny) == 290 &&
        __hfma(__hip_bfloat16(17), 17, -tiny) == 288);

  const half2 a = __floats2half2_rn(1, 2), b = make_half2(three, 5);
  CHECK(__hfma2(a, b, a) == half2(4, 12) && a * b - a == half2(2, 8) && __hneg2(a) == -a);
  CHECK(__heq2(a, __half2half2(one)) == half2(1, 0) && __hblt2(a, b) && !__hbeq2(a, b));
  CHECK(__highs2half2(a, b) == half2(2, 5) && __half22float2(__lowhigh2highlow(a)) == float2(2, 1));
  half2 sum = a;
  atomicAdd(&sum, b);
  CHECK(sum == half2(4, 7) && amd_mixed_dot(a, b, 1, false) == 14);
  CHECK(__high2float(h2sqrt(__float2bfloat162_rn(16))) == 4);
}

int main() {
  conversions<half>(10, [](float x, int mode) {
    return mode == 0 ? __float2half_rd(x) : mode == 1 ? __float2half_ru(x) : __float2half_rz(x);
  });
  conversions<__hip_bfloat16>(7, [](float x, int mode) {
    if (mode == 2) return __float2bfloat16_rz(x);
    return mode == 0 ? __float2bfloat16_rd(x) : __float2bfloat16_ru(x);
  });
  operators<half><<<1, 1>>>();
  operators<__hip_bfloat16><<<1, 1>>>();
  operators<hip_bfloat16><<<1, 1>>>();
  intrinsics<<<1, 1>>>();
  FINISH();

  std::ostringstream text;
  text << hip_bfloat16(259.0f) << ' ' << hip_bfloat16(259.0f, hip_bfloat16::truncate) << ' '
       << half(0.5);
  CHECK(text.str() == "260 258 0.5" && std::isnan(hip_bfloat16(NAN)));
}
