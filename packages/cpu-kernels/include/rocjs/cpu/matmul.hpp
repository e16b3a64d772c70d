// hipBLASLt's matmul and matrix transform, typed at run time. For one problem of a batch:
//
//   X = alpha alpha_vector[i] scale_a scale_b op(A) op(B) + beta scale_c C + bias[i]
//   Y = activation(X), or for a gradient X activation'(aux)
//   D = scale_d Y
//
// Nothing is checked here but what matmul_unsupported reports. The result's bits depend on the
// problem, its algorithm, the ISA and the caches, and never on the threads.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "rocjs/cpu/context.hpp"
#include "rocjs/cpu/types.hpp"

namespace rocjs::cpu {

enum class Order : std::uint8_t { kColumn, kRow };

template <class Pointer>
struct TypedMatrix {
  Type type = Type::kF32;
  Pointer data = nullptr;
  Index ld = 0;
  Order order = Order::kColumn;
};
using InputMatrix = TypedMatrix<const void*>;
using OutputMatrix = TypedMatrix<void*>;

// kGelu is the form with tanh.
enum class Activation : std::uint8_t { kNone, kRelu, kGelu, kGeluErf, kSilu };

enum class AuxUse : std::uint8_t {
  kNone,
  kOutput,    // aux = scale_aux X
  kGradient,  // aux is read, as it is; only with kGelu
};

enum class BiasUse : std::uint8_t {
  kNone,
  kAdd,          // m elements are read
  kGradientOfD,  // m are written: the sums of the rows of Y, before scale_d and any rounding
  kGradientOfA,  // m are written: the sums of the rows of op(A), as stored and unscaled
  kGradientOfB,  // n are written: the same for the columns of op(B)
};

struct Epilogue {
  Activation activation = Activation::kNone;
  BiasUse bias_use = BiasUse::kNone;
  Type bias_type = Type::kF32;
  void* bias = nullptr;
  // m x n, in D's order.
  AuxUse aux_use = AuxUse::kNone;
  Type aux_type = Type::kF32;
  void* aux = nullptr;
  Index aux_ld = 0;
};

// Each points to the problem's scale_type, and is read when the call runs. Null stands for 1.
struct Scales {
  const void* a = nullptr;
  const void* b = nullptr;
  const void* c = nullptr;
  const void* d = nullptr;
  const void* aux = nullptr;
  // One for each row of D.
  const void* alpha_vector = nullptr;
  // Whether `a` has one element for each row of D, and `b` one for each column.
  bool a_is_vector = false;
  bool b_is_vector = false;
};

//   A and B                      scale_type   the epilogue works in   C, D, bias and aux
//   f32, f16, bf16, f8, mixed    f32, f16     f32                     any of these, i8, i32
//   f64                          f64          f64                     f64, f32
//   i8                           f32          f32                     as in the first row
//   i8                           i32          i32, wrapping           i32, i8
//
// Working in i32, the only activation is ReLU. Results round to nearest even, and saturate in f8
// and i8, and from f32 in i32.
struct Matmul {
  // D is m x n.
  Index m = 0;
  Index n = 0;
  Index k = 0;
  Transpose trans_a = Transpose::kNone;
  Transpose trans_b = Transpose::kNone;
  // A and B take no part in D if alpha is 0. C is not read if beta is 0, and may be D.
  InputMatrix a;
  InputMatrix b;
  InputMatrix c;
  OutputMatrix d;
  double alpha = 1;
  double beta = 0;
  Type scale_type = Type::kF32;
  // A float type that the elements are rounded to before they are multiplied, and before any scale.
  std::optional<Type> round_a;
  std::optional<Type> round_b;
  Scales scales;
  Epilogue epilogue;
  // If not null, one scale_type that receives the largest |Y|, or NaN if Y has one.
  void* amax_d = nullptr;
  // For the later problems of a batch: whether the value already in amax_d takes part.
  bool amax_continues = false;
  // The index of one of matmul_algorithms, or 0 for the default.
  Index algorithm = 0;
};

// Why matmul cannot compute the problem, or nothing if it can. Sizes play no part, nor do
// pointers, except for whether amax_d is null.
std::string matmul_unsupported(const Context& context, const Matmul& problem);

// Throws std::invalid_argument, before it writes anything, if the problem is unsupported.
void matmul(const Context& context, const Matmul& problem);

struct MatmulAlgorithm {
  // The kernel's solution index, as in gemm_solutions.
  Index index;
  std::string name;
  // The tile. Its mr lies along the contiguous side of D: along n, if D is in row order.
  Index mr;
  Index nr;
  // The steps in k that one instruction takes, and the size of a packed element.
  Index depth_group;
  Index packed_bytes;
  // Whether it always packs both factors, and pays for a whole tile at each edge.
  bool whole_tiles;
  // An estimate of one core's peak on whole tiles.
  double multiply_adds_per_cycle;
};

// The kernels that can compute the problem, by index. Only the types and roundings play a part.
std::vector<MatmulAlgorithm> matmul_algorithms(const Context& context, const Matmul& problem);

// C = alpha op(A) + beta op(B), where C is m x n. A term whose scalar is 0 is not read. C may be a
// term that has its type and lies in memory as it does. The arithmetic is in f32, or in f64 if an
// operand is f64 or i32.
struct MatrixTransform {
  Index m = 0;
  Index n = 0;
  Transpose trans_a = Transpose::kNone;
  Transpose trans_b = Transpose::kNone;
  InputMatrix a;
  InputMatrix b;
  OutputMatrix c;
  double alpha = 1;
  double beta = 0;
};

// Takes any real types, mixed, and throws std::invalid_argument for a complex one.
void matrix_transform(const Context& context, const MatrixTransform& problem);

}  // namespace rocjs::cpu
