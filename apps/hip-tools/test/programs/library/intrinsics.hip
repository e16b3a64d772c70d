// Integer, cast and rounding-mode intrinsics, against their definitions.
// also with: clang
#include <hip/hip_runtime.h>

#include <cfloat>
#include <climits>

#include "../kernels/check.h"

__global__ void bits() {
  const unsigned long long wide = (threadIdx.x * 0x9e3779b97f4a7c15) >> threadIdx.x % 64;
  int count = 0, first = 0, length = 0;
  unsigned long long reversed = 0;
  for (int bit = 0; bit < 64; ++bit) {
    if ((wide >> bit & 1) == 0) continue;
    CHECK(__fns64(wide, 0, ++count) == bit);
    if (first == 0) first = bit + 1;
    length = bit + 1;
    reversed |= 1ULL << (63 - bit);
  }
  CHECK(__popcll(wide) == count && __ffsll(wide) == first && __clzll(wide) == 64 - length);
  CHECK(__brevll(wide) == reversed && __fns64(wide, 63, -1) == length - 1);
}

__global__ void integers() {
  CHECK(__popc(-1) == 32 && __clz(0) == 32 && __clz(1) == 31 && __ffs(8) == 4 &&
        __brev(6) == 3U << 29);
  CHECK(__lastbit_u32_u32(0) == -1 && __lastbit_u32_u64(1ULL << 40) == 40);
  CHECK(__byte_perm(0x33221100, 0x77665544, 0x1470) == 0x11447700);
  CHECK(__funnelshift_l(0xab000000, 0x12, 40) == 0x12ab && __funnelshift_lc(5, 6, 40) == 5);
  CHECK(__funnelshift_r(0x100, 0xcd, 40) == 0xcd000001 && __funnelshift_rc(5, 6, 40) == 6);
  CHECK(__bitextract_u32(0xabcd, 4, 8) == 0xbc && __bitinsert_u64(0xabcd, 0x712, 4, 8) == 0xa12d);
  CHECK(__mul24(0x7fffffff, 3) == -3 && __umul24(0xff000002, 3) == 6);
  CHECK(__mulhi(INT_MIN, 4) == -2 && __umulhi(UINT_MAX, UINT_MAX) == UINT_MAX - 1);
  CHECK(__mul64hi(LLONG_MIN, 4) == -2 && __umul64hi(ULLONG_MAX, 3) == 2);
  CHECK(__hadd(INT_MAX, INT_MAX) == INT_MAX && __hadd(-1, 0) == -1 && __rhadd(1, 2) == 2);
  CHECK(__uhadd(UINT_MAX, 1) == 1U << 31 && __urhadd(UINT_MAX, 0) == 1U << 31);
  CHECK(__sad(INT_MIN, INT_MAX, 0) == UINT_MAX && __usad(2, 7, 1) == 6);
  CHECK(__dp4a(0x01020304, -1, 5) == -5 && __dp4a(0x01020304U, UINT_MAX, 0U) == 2550);
  CHECK(amd_mixed_dot(short2(9, 9), short2(9, 9), INT_MAX, true) == INT_MAX);
}

__global__ void casts() {
  CHECK(__float2int_rn(2.5f) == 2 && __float2int_rn(3.5f) == 4 && __float2int_rz(-2.7f) == -2);
  CHECK(__float2int_rd(-2.1f) == -3 && __double2ll_ru(2.1) == 3 && __float2uint_rn(-5) == 0);
  CHECK(__float2int_rn(3e9f) == INT_MAX && __double2ull_rz(1e30) == ULLONG_MAX);
  CHECK(__double2int_rd(-1e30) == INT_MIN && __float2ll_rn(NAN) == 0);
  CHECK(__int2float_rd(INT_MAX) == 0x1p31f - 128 && __int2float_ru((1 << 24) + 1) == 0x1p24f + 2);
  CHECK(__ull2double_rz(ULLONG_MAX) == 0x1p64 - 2048 && !signbit(__ull2double_rd(0)));
  CHECK(__double2float_rz(1e300) == FLT_MAX && __double2float_ru(1e-300) == FLT_TRUE_MIN);
  CHECK(__float_as_uint(-2) == 0xc0000000 && __int_as_float(0x3f800000) == 1);
  CHECK(__hiloint2double(__double2hiint(-0.1), __double2loint(-0.1)) == -0.1);
}

// Each inexact result lies between the two directed ones, which are neighbours.
#define BRACKETS(name, exact, ...)                                                                 \
  CHECK(name##_rd(__VA_ARGS__) < (exact) && (exact) < name##_ru(__VA_ARGS__));                     \
  CHECK(std::nextafter(name##_rd(__VA_ARGS__), name##_ru(__VA_ARGS__)) == name##_ru(__VA_ARGS__)); \
  CHECK(name##_rz(__VA_ARGS__) == ((exact) < 0 ? name##_ru(__VA_ARGS__) : name##_rd(__VA_ARGS__)))

__global__ void rounding() {
  BRACKETS(__fadd, 1 + 0x1p-40L, 1, 0x1p-40f);
  BRACKETS(__dsub, 0x1p-60L - 1, 0x1p-60, 1);
  BRACKETS(__fmul, 4097.0L * 4097, 4097, 4097);
  BRACKETS(__ddiv, -1.0L / 3, -1, 3);
  BRACKETS(__frcp, 1.0L / 7, 7);
  BRACKETS(__dsqrt, sqrtl(2), 2);
  BRACKETS(__fmaf, 4097.0L * 4097 + 0.5, 4097, 4097, 0.5f);
  BRACKETS(__fma, 6 + 0x1p-60L, 2, 3, 0x1p-60);
  volatile float tiny = 0x1p-40f;
  CHECK(__fadd_rn(1, tiny) == 1 && __fsub_rn(1, tiny) == 1);  // the mode is back
  CHECK(__saturatef(NAN) == 0 && __saturatef(7) == 1 && __fdividef(1, 4) == 0.25f);
  CHECK(__expf(tiny) == 1 && __powf(2, 3) == 8 && __log2f(8) == 3 && __frsqrt_rn(4) == 0.5f);
}

int main() {
  bits<<<1, 256>>>();
  integers<<<1, 1>>>();
  casts<<<1, 1>>>();
  rounding<<<1, 1>>>();
  FINISH();
}
