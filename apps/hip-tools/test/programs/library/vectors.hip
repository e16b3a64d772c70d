// Vector and complex types, and the freedom that programs have to define names of their own.
// also with: clang
#include <hip/hip_complex.h>
#include <hip/hip_runtime.h>

#include <algorithm>
#include <complex>

#include "../kernels/check.h"

using namespace std;

static_assert(sizeof(char3) == 3 && alignof(char3) == 1 && alignof(uchar4) == 4);
static_assert(sizeof(float3) == 12 && alignof(float3) == 4 && alignof(float2) == 8);
static_assert(sizeof(double4) == 32 && alignof(double4) == 32 && sizeof(ulonglong1) == 8);
static_assert(is_trivial_v<float4> && is_standard_layout_v<float4>);
static_assert(make_int2(1, 2) * 3 == int2(3, 6));

// As CUDA programs define them. Each differs from the library's, to show which one ran.
__device__ inline short2 operator+(short2 a, short2) { return a; }
__device__ inline short2 operator*(const short2& a, short) { return a; }
__device__ inline void operator-=(short2& a, short2) { a.x = 77; }
__device__ inline float3 make_float3(float all) { return make_float3(all, 0, 0); }
__device__ inline float2 fminf(float2 a, float2 b) { return {fminf(a.x, b.x), fminf(a.y, b.y)}; }
inline double normcdf(double) { return 5; }
inline short max(short, short) { return 6; }

__global__ void own_definitions_win() {
  short2 a = {1, 2};
  CHECK(a + a == a && a * 3 == a && a - a == 0);
  a -= short2(1, 1);
  CHECK(a.x == 77);
  CHECK(make_float3(2.0f).y == 0 && fminf(float2{1, 4}, float2{2, 3}) == float2(1, 3));
  CHECK(normcdf(0.0) == 5 && max(short{1}, short{2}) == 6);
}

__global__ void construction() {
  float4 zero = {0};
  float4 partial = {1, 2.0, 3.0f};
  CHECK(zero == 0 && partial == make_float4(1, 2, 3, 0) && int3(7) == int3(7, 7, 7));
  CHECK(int4(partial * 1.5f) == int4(1, 3, 4, 0) && partial[2] == 3);
  const uint3 size = blockDim;
  const dim3 again = size;
  CHECK(size == uint3(1, 1, 1) && again.z == 1 && make_char1(-1).x < 0);
}

__global__ void operators() {
  int4 a = {8, 9, 10, -11};
  const int4 b = {1, 2, 3, 4};
  CHECK(a + b == int4(9, 11, 13, -7) && a - b == int4(7, 7, 7, -15) &&
        20 - b == int4(19, 18, 17, 16));
  CHECK(a * b == int4(8, 18, 30, -44) && a / b == int4(8, 4, 3, -2) && a % b == int4(0, 1, 1, -3));
  CHECK((a & 3) == int4(0, 1, 2, 1) && (b | 2) == int4(3, 2, 3, 6) && (b ^ 1) == int4(0, 3, 2, 5));
  CHECK((1 << b) == int4(2, 4, 8, 16) && (a >> 1) == int4(4, 4, 5, -6) && ~b == -b - 1 && a != b);
  CHECK(a++ == int4(8, 9, 10, -11) && --a == int4(8, 9, 10, -11));
  CHECK(((a *= 2) += b) == int4(17, 20, 23, -18) && uchar2(250, 1) + 10 == uchar2(4, 11));
}

__global__ void extremes(size_t count) {
  volatile int shared = 3;
  CHECK(min(2, 3) == 2 && min(count, 9) == 5 && max(1.5f, 2) == 2 && max(shared, 1) == 3);
  CHECK(min<long>(-1, 2) == -1 && ::min(NAN, 1.0f) == 1 && ::max(1.0, NAN) == 1);
  CHECK(umin(-1, 2) == 2 && llmax(-1, 1LL << 40) == 1LL << 40 && ::abs(-1.5f) == 1.5f);
}

void complex_numbers() {
  const complex<double> a(1.5, -2), b(-3, 0.25);
  const auto same = [](hipDoubleComplex z, complex<double> expected) {
    return abs(complex<double>(hipCreal(z), hipCimag(z)) - expected) < 1e-15 * abs(expected);
  };
  const hipDoubleComplex x = make_hipDoubleComplex(1.5, -2), y = make_hipDoubleComplex(-3, 0.25);
  CHECK(same(hipCadd(x, y), a + b) && same(hipCsub(x, y), a - b) && same(hipCmul(x, y), a * b));
  CHECK(same(hipCdiv(x, y), a / b) && same(hipCfma(x, y, x), a * b + a) &&
        same(hipConj(x), conj(a)));
  CHECK(same(hipCdiv(x * 1e300, y * 1e300), a / b) && hipCabsf(hipComplexDoubleToFloat(x)) == 2.5f);
}

int main() {
  own_definitions_win<<<1, 1>>>();
  construction<<<1, 1>>>();
  operators<<<1, 1>>>();
  extremes<<<1, 1>>>(5);
  FINISH();
  complex_numbers();
}
