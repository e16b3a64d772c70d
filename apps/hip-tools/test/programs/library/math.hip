// The math functions that the C library lacks, against long double.
#include <hip/hip_math_constants.h>
#include <hip/hip_runtime.h>

#include <cfloat>
#include <cmath>

#include "../kernels/check.h"

using Exact = long double;
const Exact kPi = std::acos(Exact{-1});

// Where a monotonic function takes a value.
template <class Function>
Exact solve(Function function, Exact value, Exact low, Exact high) {
  const bool rises = function(high) > function(low);
  for (int step = 0; step < 120; ++step) {
    const Exact middle = (low + high) / 2;
    ((function(middle) < value) == rises ? low : high) = middle;
  }
  return low;
}

Exact exact_erfinv(Exact y) { return solve(erfl, y, -7, 7); }
Exact exact_erfcinv(Exact y) { return solve(erfcl, y, -7, 30); }
Exact exact_normcdf(Exact x) { return erfcl(-x / sqrtl(2)) / 2; }
Exact exact_normcdfinv(Exact p) { return solve(exact_normcdf, p, -40, 9); }
Exact exact_erfcx(Exact x) { return expl(x * x) * erfcl(x); }
Exact exact_i0(Exact x) { return std::cyl_bessel_il(0, fabsl(x)); }
Exact exact_i1(Exact x) { return copysignl(std::cyl_bessel_il(1, fabsl(x)), x); }
Exact exact_sinpi(Exact x) { return (llrintl(x) % 2 ? -1 : 1) * sinl(kPi * (x - rintl(x))); }
Exact exact_cospi(Exact x) { return exact_sinpi(x + 0.5L); }
Exact exact_rsqrt(Exact x) { return 1 / sqrtl(x); }
Exact exact_rcbrt(Exact x) { return 1 / cbrtl(x); }

// At 100 points of an interval, on a logarithmic scale if it is positive and wide.
template <class Real>
void sweep(const char* name, Real (*function)(Real), Exact (*exact)(Exact), Exact low, Exact high,
           int epsilons) {
  for (int i = 0; i < 100; ++i) {
    const Exact t = (i + 0.37L) / 100;
    const bool wide = low > 0 && high > 1e3 * low;
    const auto x = static_cast<Real>(wide ? low * powl(high / low, t) : low + (high - low) * t);
    const Exact error = fabsl(function(x) / exact(x) - 1) / std::numeric_limits<Real>::epsilon();
    if (!(error <= epsilons)) printf("%s(%.17g): %Lg epsilons\n", name, double{x}, error);
    CHECK(error <= epsilons);
  }
}

#define DOUBLES(name, exact, low, high) sweep<double>(#name, name, exact, low, high, 8)
#define BOTH(name, exact, low, high) \
  DOUBLES(name, exact, low, high);   \
  sweep<float>(#name "f", name##f, exact, low, high, 1)

void accuracy() {
  BOTH(rsqrt, exact_rsqrt, 1e-30, 1e30);
  BOTH(rcbrt, exact_rcbrt, -100, 100);
  BOTH(sinpi, exact_sinpi, -1001, 1000);
  BOTH(cospi, exact_cospi, -1001, 1000);
  BOTH(erfinv, exact_erfinv, -1, 1);
  BOTH(erfinv, exact_erfinv, 1e-12, 1);
  BOTH(erfcinv, exact_erfcinv, 0, 2);
  DOUBLES(erfcinv, exact_erfcinv, 1e-320, 1);
  BOTH(erfcx, exact_erfcx, -9, 30);
  BOTH(normcdf, exact_normcdf, -12, 8);
  DOUBLES(normcdf, exact_normcdf, -37, -12);
  BOTH(normcdfinv, exact_normcdfinv, 0, 1);
  DOUBLES(normcdfinv, exact_normcdfinv, 1e-300, 1);
  BOTH(cyl_bessel_i0, exact_i0, -30, 30);
  BOTH(cyl_bessel_i1, exact_i1, -30, 30);
  DOUBLES(cyl_bessel_i0, exact_i0, 30, 713);
}

__global__ void special_values() {
  CHECK(erfinv(1.0) == HIP_INF && erfinvf(-1) == -HIP_INF_F && isnan(erfinv(1.5)));
  CHECK(erfcinv(0.0) == HIP_INF && erfcinv(2.0) == -HIP_INF && isnan(erfcinv(-1.0)));
  CHECK(normcdfinv(0.5) == 0 && normcdfinv(0.0) == -HIP_INF && isnan(normcdfinv(HIP_NAN)));
  CHECK(erfcx(HIP_INF) == 0 && erfcx(-26.9) == HIP_INF && isnan(erfcx(HIP_NAN)));
  CHECK(normcdf(-HIP_INF) == 0 && normcdf(HIP_INF) == 1 && isnan(cyl_bessel_i0(HIP_NAN)));
  CHECK(cyl_bessel_i1(-HIP_INF) == -HIP_INF && cyl_bessel_i0(1e300) == HIP_INF);
  CHECK(sinpi(1e300) == 0 && cospi(0.5) == 0 && sinpif(-1.5f) == 1 && signbit(sinpi(-3.0)));
  CHECK(norm3df(1, 2, 2) == 3 && rnorm4d(1, 1, 1, 1) == 0.5 &&
        norm3d(0, 0x3p900, 0x4p900) == 0x5p900);
  CHECK(norm3df(NAN, -HIP_INF_F, 0) == HIP_INF_F && rhypot(0.0, 4.0) == 0.25 &&
        powif(2, -2) == 0.25f);
  float sine, cosine;
  sincospi(1.0f, &sine, &cosine);
  CHECK(sine == 0 && cosine == -1 && HIP_PI_F == acosf(-1));
  static_assert(sizeof(rsqrt(1.0f)) == 4 && sizeof(rsqrt(1)) == 8 && sizeof(sqrt(1.0f)) == 4);
}

int main() {
  accuracy();
  special_values<<<1, 1>>>();
  FINISH();
}
