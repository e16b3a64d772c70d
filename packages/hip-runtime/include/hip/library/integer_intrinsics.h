// Bit counts and permutations, and the wide and narrow forms of integer arithmetic.
#ifndef ROCJS_HIP_LIBRARY_INTEGER_INTRINSICS_H_
#define ROCJS_HIP_LIBRARY_INTEGER_INTRINSICS_H_

#include <hip/library/vectors.h>

namespace rocjs::library {

constexpr uint64_t joined(uint32_t high, uint32_t low) { return uint64_t{high} << 32 | low; }

template <class Word>
constexpr Word low_bits(unsigned count) {
  return (Word{1} << count % (8 * sizeof(Word))) - 1;
}

template <class Word>
constexpr Word extract_bits(Word from, unsigned offset, unsigned count) {
  return from >> offset % (8 * sizeof(Word)) & low_bits<Word>(count);
}

template <class Word>
constexpr Word insert_bits(Word into, Word bits, unsigned offset, unsigned count) {
  const unsigned shift = offset % (8 * sizeof(Word));
  const Word mask = low_bits<Word>(count) << shift;
  return (into & ~mask) | (bits << shift & mask);
}

constexpr int64_t sign_extend_24(int x) { return ((x & 0xffffff) ^ 0x800000) - 0x800000; }

}  // namespace rocjs::library

inline int __popc(unsigned x) { return __builtin_popcount(x); }
inline int __popcll(unsigned long long x) { return __builtin_popcountll(x); }
inline int __clz(unsigned x) { return x == 0 ? 32 : __builtin_clz(x); }
inline int __clzll(unsigned long long x) { return x == 0 ? 64 : __builtin_clzll(x); }
inline int __ffs(unsigned x) { return x == 0 ? 0 : __builtin_ctz(x) + 1; }
inline int __ffsll(unsigned long long x) { return x == 0 ? 0 : __builtin_ctzll(x) + 1; }
inline int __lastbit_u32_u32(unsigned x) { return __ffs(x) - 1; }
inline int __lastbit_u32_u64(unsigned long long x) { return __ffsll(x) - 1; }

inline unsigned long long __brevll(unsigned long long x) {
  x = (x & 0x5555555555555555) << 1 | (x >> 1 & 0x5555555555555555);
  x = (x & 0x3333333333333333) << 2 | (x >> 2 & 0x3333333333333333);
  x = (x & 0x0f0f0f0f0f0f0f0f) << 4 | (x >> 4 & 0x0f0f0f0f0f0f0f0f);
  return __builtin_bswap64(x);
}
inline unsigned __brev(unsigned x) { return static_cast<unsigned>(__brevll(x) >> 32); }

// The position of the |offset|th set bit from `base`, upwards if offset is positive, or -1.
inline int __fns64(unsigned long long mask, unsigned base, int offset) {
  if (offset == 0) return base < 64 && (mask >> base & 1) != 0 ? static_cast<int>(base) : -1;
  const int step = offset > 0 ? 1 : -1;
  for (unsigned at = base; at < 64; at += step) {
    if ((mask >> at & 1) == 0) continue;
    offset -= step;
    if (offset == 0) return static_cast<int>(at);
  }
  return -1;
}
inline int __fns32(unsigned mask, unsigned base, int offset) { return __fns64(mask, base, offset); }
inline int __fns(unsigned mask, unsigned base, int offset) { return __fns64(mask, base, offset); }

inline unsigned __bitextract_u32(unsigned from, unsigned offset, unsigned count) {
  return rocjs::library::extract_bits(from, offset, count);
}
inline uint64_t __bitextract_u64(uint64_t from, unsigned offset, unsigned count) {
  return rocjs::library::extract_bits(from, offset, count);
}
inline unsigned __bitinsert_u32(unsigned into, unsigned bits, unsigned offset, unsigned count) {
  return rocjs::library::insert_bits(into, bits, offset, count);
}
inline uint64_t __bitinsert_u64(uint64_t into, uint64_t bits, unsigned offset, unsigned count) {
  return rocjs::library::insert_bits(into, bits, offset, count);
}

// Each of the selector's low four nibbles picks one of the eight bytes.
inline unsigned __byte_perm(unsigned low, unsigned high, unsigned selector) {
  unsigned result = 0;
  for (unsigned i = 0; i < 4; ++i) {
    const uint64_t from = rocjs::library::joined(high, low) >> 8 * (selector >> 4 * i & 7);
    result |= static_cast<unsigned>(from & 0xff) << 8 * i;
  }
  return result;
}

// The forms ending in c clamp the shift to 32; the others take it modulo 32.
inline unsigned __funnelshift_lc(unsigned low, unsigned high, unsigned shift) {
  return static_cast<unsigned>(rocjs::library::joined(high, low) << (shift < 32 ? shift : 32) >>
                               32);
}
inline unsigned __funnelshift_rc(unsigned low, unsigned high, unsigned shift) {
  return static_cast<unsigned>(rocjs::library::joined(high, low) >> (shift < 32 ? shift : 32));
}
inline unsigned __funnelshift_l(unsigned low, unsigned high, unsigned shift) {
  return __funnelshift_lc(low, high, shift % 32);
}
inline unsigned __funnelshift_r(unsigned low, unsigned high, unsigned shift) {
  return __funnelshift_rc(low, high, shift % 32);
}

inline int __mul24(int a, int b) {
  return static_cast<int>(rocjs::library::sign_extend_24(a) * rocjs::library::sign_extend_24(b));
}
inline unsigned __umul24(unsigned a, unsigned b) { return (a & 0xffffff) * (b & 0xffffff); }
inline int __mulhi(int a, int b) { return static_cast<int>(int64_t{a} * b >> 32); }
inline unsigned __umulhi(unsigned a, unsigned b) {
  return static_cast<unsigned>(uint64_t{a} * b >> 32);
}
inline long long __mul64hi(long long a, long long b) {
  return static_cast<long long>(__int128_t{a} * b >> 64);
}
inline unsigned long long __umul64hi(unsigned long long a, unsigned long long b) {
  return static_cast<unsigned long long>(__uint128_t{a} * b >> 64);
}

// Averages that cannot overflow, rounded down or, with r, up.
inline int __hadd(int a, int b) { return static_cast<int>((int64_t{a} + b) >> 1); }
inline int __rhadd(int a, int b) { return static_cast<int>((int64_t{a} + b + 1) >> 1); }
inline unsigned __uhadd(unsigned a, unsigned b) {
  return static_cast<unsigned>((uint64_t{a} + b) >> 1);
}
inline unsigned __urhadd(unsigned a, unsigned b) {
  return static_cast<unsigned>((uint64_t{a} + b + 1) >> 1);
}

// |a - b| + c.
inline unsigned __sad(int a, int b, unsigned c) {
  return static_cast<unsigned>(a > b ? int64_t{a} - b : int64_t{b} - a) + c;
}
inline unsigned __usad(unsigned a, unsigned b, unsigned c) { return (a > b ? a - b : b - a) + c; }

// c plus the dot product of short2, ushort2, char4 or uchar4. It wraps unless asked to saturate.
template <class Element, unsigned Rank,
          class Sum = std::conditional_t<std::is_signed_v<Element>, int, unsigned>>
Sum amd_mixed_dot(HIP_vector_type<Element, Rank> a, HIP_vector_type<Element, Rank> b,
                  rocjs::library::same_as<Sum> c, bool saturate) {
  int64_t exact = c;
  for (unsigned i = 0; i < Rank; ++i) exact += int64_t{a[i]} * b[i];
  const auto sum = static_cast<Sum>(exact);
  if (!saturate || sum == exact) return sum;
  return std::is_signed_v<Sum> ? (exact < 0 ? INT32_MIN : INT32_MAX) : UINT32_MAX;
}

template <class Byte>
auto __dp4a(HIP_vector_type<Byte, 4> a, HIP_vector_type<Byte, 4> b, int64_t c) {
  return amd_mixed_dot(a, b, c, false);
}

template <class Word, rocjs::library::require<std::is_integral_v<Word>> = 0>
Word __dp4a(Word a, rocjs::library::same_as<Word> b, rocjs::library::same_as<Word> c) {
  using Bytes = std::conditional_t<std::is_signed_v<Word>, char4, uchar4>;
  return __dp4a(rocjs::library::bit_cast<Bytes>(a), rocjs::library::bit_cast<Bytes>(b), c);
}

#endif  // ROCJS_HIP_LIBRARY_INTEGER_INTRINSICS_H_
