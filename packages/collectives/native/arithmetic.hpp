// The arithmetic that communication needs besides BLAS: reductions, and sums of chosen rows.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace rocjs::collectives {

// In the order of src/elements.ts.
enum class Type : std::uint8_t {
  kF32,
  kF64,
  kF16,
  kBf16,
  kCf32,
  kCf64,
  kI8,
  kI16,
  kI32,
  kI64,
  kU8,
  kU16,
  kU32,
  kU64,
};
enum class Op : std::uint8_t {
  kSum,
  kProduct,
  kMin,
  kMax,
  kAnd,
  kOr,
  kXor,
  kExchange,
  kCompareExchange,
};

struct Reducer {
  // total[i] = total[i] op term[i]. Integers wrap, and min and max keep a NaN.
  void (*apply)(void* total, const void* term, std::size_t count);
  std::size_t element_bytes;
};

// Throws if the type has no such operation.
Reducer reducer(Type type, Op op);

// Applies op to an aligned word of 4 or 8 bytes in one step, and returns the bits that it had.
std::uint64_t update_atomically(std::byte* word, Type type, Op op, std::uint64_t operand,
                                std::uint64_t expected);

// Row i of the output is the sum of the table's rows indices[offsets[i]..offsets[i + 1]), each
// times its weight if there are weights.
struct RowSums {
  std::span<float> output;
  std::size_t output_stride;
  std::span<const float> table;
  std::size_t width;
  std::span<const std::int32_t> indices;
  std::span<const std::int32_t> offsets;
  std::span<const float> weights;
};

// Throws rather than go outside an array.
void sum_rows(const RowSums& problem);

}  // namespace rocjs::collectives
