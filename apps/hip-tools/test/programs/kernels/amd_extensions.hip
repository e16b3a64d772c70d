// What programs use under #ifdef __HIP_PLATFORM_AMD__: inline assembly and the compiler's
// built-ins. also with: clang
#include "check.h"

__global__ void assemble(const float* in, float* out, unsigned* bits) {
  __shared__ float staged[4];
  asm volatile("v_mov_b32_e32 %0, %1" : "=v"(staged[threadIdx.x]) : "v"(in[threadIdx.x]));
  asm volatile(
      "s_waitcnt vmcnt(0) lgkmcnt(0) ; so that the store has landed\n\t"
      "s_barrier" ::
          : "memory");
  float sum = 1;
  __asm__(
      "v_fmac_f32 %0, %1, %2\n"
      "v_mul_f32 %0, 0.5, %0"
      : "+v"(sum)
      : "v"(staged[3 - threadIdx.x]), "s"(2.0F));
  out[threadIdx.x] = sum;
  asm("v_lshrrev_b32 %0, 23, %1" : "=v"(bits[threadIdx.x]) : "v"(in[threadIdx.x]));
  asm volatile("" ::: "memory");
}

// Packs the odd values at the front, last first.
__global__ void compact(const int* in, int* out) {
  const int lane = __builtin_amdgcn_workitem_id_x();
  const int value = __builtin_amdgcn_ds_bpermute(4 * (warpSize - 1 - lane), in[lane]);
  const auto odd = __builtin_amdgcn_ballot_w64(value % 2 == 1);
  const int place = __builtin_amdgcn_mbcnt_hi(odd >> 32, __builtin_amdgcn_mbcnt_lo(odd, 0));
  if (value % 2 == 1) out[place] = value;
}

int main() {
  Managed<float> in(4), out(4);
  Managed<unsigned> exponents(4);
  for (int i = 0; i < 4; ++i) in[i] = i + 1;
  assemble<<<1, 4>>>(in, out, exponents);

  Managed<int> numbers(32), odd(32);
  for (int i = 0; i < 32; ++i) numbers[i] = i;
  compact<<<1, 32>>>(numbers, odd);
  FINISH();
  CHECK(out.starts_with({4.5, 3.5, 2.5, 1.5}) && exponents.starts_with({127, 128, 128, 129}));
  CHECK(odd.starts_with({31, 29, 27}) && odd[15] == 1 && odd[16] == 0);
}
