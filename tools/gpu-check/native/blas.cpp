// The BLAS stand-ins' handles and enums.
#include "blas.hpp"

#include <cstdlib>
#include <string>

namespace stand_in {
namespace {

template <class Theirs, class Ours>
Ours choose(Theirs given, std::initializer_list<std::pair<Theirs, Ours>> choices) {
  for (const auto& [theirs, ours] : choices) {
    if (theirs == given) return ours;
  }
  die("not a value of this enum");
}

// Modes change no result here, so the checks read them from the environment.
Status note(const char* variable, const char* name) {
  setenv(variable, name, 1);
  return {};
}

}  // namespace

Status submit_batch(void* handle, Index count, RunMember run, void (*kernel)(),
                    std::initializer_list<Argument> arguments) {
  void* stream = state_of(handle).stream;
  const auto work = [=, kept = std::vector(arguments)] {
    for (Index member = 0; member < count; ++member) run(kernel, kept.data(), member);
  };
  if (enqueue(stream, work) != 0) die("the stream refuses work");
  for (const Argument& argument : arguments) {
    if (argument.kind == Argument::Kind::kHostArray) on_cpu("hipStreamSynchronize", stream);
  }
  return {};
}

#ifdef STAND_IN_AMD

Transpose flag(rocblas_operation given) {
  return choose<rocblas_operation, Transpose>(
      given, {{rocblas_operation_none, Transpose::kNone},
              {rocblas_operation_transpose, Transpose::kTranspose},
              {rocblas_operation_conjugate_transpose, Transpose::kConjugate}});
}

Fill flag(rocblas_fill given) {
  return choose<rocblas_fill, Fill>(
      given, {{rocblas_fill_upper, Fill::kUpper}, {rocblas_fill_lower, Fill::kLower}});
}

Side flag(rocblas_side given) {
  return choose<rocblas_side, Side>(
      given, {{rocblas_side_left, Side::kLeft}, {rocblas_side_right, Side::kRight}});
}

Diagonal flag(rocblas_diagonal given) {
  return choose<rocblas_diagonal, Diagonal>(given, {{rocblas_diagonal_non_unit, Diagonal::kStored},
                                                    {rocblas_diagonal_unit, Diagonal::kUnit}});
}

GemmAlgorithm flag(rocblas_gemm_algo given) {
  return choose<rocblas_gemm_algo, GemmAlgorithm>(
      given, {{rocblas_gemm_algo_standard, GemmAlgorithm::kStandard},
              {rocblas_gemm_algo_solution_index, GemmAlgorithm::kSolutionIndex}});
}

GeamOperation flag(rocblas_geam_ex_operation given) {
  return choose<rocblas_geam_ex_operation, GeamOperation>(
      given, {{rocblas_geam_ex_operation_min_plus, GeamOperation::kMinPlus},
              {rocblas_geam_ex_operation_plus_min, GeamOperation::kPlusMin}});
}

#if ROCBLAS_VERSION_MAJOR < 5
// Both enums have f32 first, and then the same four.
CompositeType flag(rocblas_computetype given) {
  return static_cast<CompositeType>(given - rocblas_compute_type_f32);
}
#endif

extern "C" {

Status rocblas_create_handle(rocblas_handle* handle) {
  *handle = reinterpret_cast<rocblas_handle>(new Handle);
  return {};
}

Status rocblas_destroy_handle(rocblas_handle handle) {
  delete &state_of(handle);
  return {};
}

Status rocblas_set_stream(rocblas_handle handle, hipStream_t stream) {
  state_of(handle).stream = stream;
  return {};
}

Status rocblas_set_pointer_mode(rocblas_handle handle, rocblas_pointer_mode mode) {
  state_of(handle).scalars_are_on_device = mode == rocblas_pointer_mode_device;
  return {};
}

Status rocblas_set_atomics_mode(rocblas_handle /*handle*/, rocblas_atomics_mode mode) {
  return note("STAND_IN_ATOMICS", mode == rocblas_atomics_allowed ? "yes" : "no");
}

Status rocblas_set_math_mode(rocblas_handle /*handle*/, rocblas_math_mode mode) {
  return note("STAND_IN_FAST_MATH", mode == rocblas_xf32_xdl_math_op ? "yes" : "no");
}
}

#else

Transpose flag(cublasOperation_t given) {
  return choose<cublasOperation_t, Transpose>(given, {{CUBLAS_OP_N, Transpose::kNone},
                                                      {CUBLAS_OP_T, Transpose::kTranspose},
                                                      {CUBLAS_OP_C, Transpose::kConjugate}});
}

Fill flag(cublasFillMode_t given) {
  return choose<cublasFillMode_t, Fill>(
      given, {{CUBLAS_FILL_MODE_UPPER, Fill::kUpper}, {CUBLAS_FILL_MODE_LOWER, Fill::kLower}});
}

Side flag(cublasSideMode_t given) {
  return choose<cublasSideMode_t, Side>(
      given, {{CUBLAS_SIDE_LEFT, Side::kLeft}, {CUBLAS_SIDE_RIGHT, Side::kRight}});
}

Diagonal flag(cublasDiagType_t given) {
  return choose<cublasDiagType_t, Diagonal>(
      given, {{CUBLAS_DIAG_NON_UNIT, Diagonal::kStored}, {CUBLAS_DIAG_UNIT, Diagonal::kUnit}});
}

GemmAlgorithm flag(cublasGemmAlgo_t given) {
  return choose<cublasGemmAlgo_t, GemmAlgorithm>(given,
                                                 {{CUBLAS_GEMM_DEFAULT, GemmAlgorithm::kStandard}});
}

cudaDataType scale_type(cublasComputeType_t compute, cudaDataType output) {
  note("STAND_IN_TF32", compute == CUBLAS_COMPUTE_32F_FAST_TF32 ? "yes" : "no");
  switch (compute) {
    case CUBLAS_COMPUTE_16F:
    case CUBLAS_COMPUTE_16F_PEDANTIC:
      return CUDA_R_16F;
    case CUBLAS_COMPUTE_32I:
    case CUBLAS_COMPUTE_32I_PEDANTIC:
      return CUDA_R_32I;
    case CUBLAS_COMPUTE_64F:
    case CUBLAS_COMPUTE_64F_PEDANTIC:
      return output == CUDA_C_64F ? output : CUDA_R_64F;
    default:
      return output == CUDA_C_32F ? output : CUDA_R_32F;
  }
}

extern "C" {

Status cublasCreate(cublasHandle_t* handle) {
  *handle = reinterpret_cast<cublasHandle_t>(new Handle);
  return {};
}

Status cublasDestroy(cublasHandle_t handle) {
  delete &state_of(handle);
  return {};
}

Status cublasSetStream(cublasHandle_t handle, cudaStream_t stream) {
  state_of(handle).stream = stream;
  return {};
}

Status cublasSetPointerMode(cublasHandle_t handle, cublasPointerMode_t mode) {
  state_of(handle).scalars_are_on_device = mode == CUBLAS_POINTER_MODE_DEVICE;
  return {};
}

Status cublasSetAtomicsMode(cublasHandle_t /*handle*/, cublasAtomicsMode_t mode) {
  return note("STAND_IN_ATOMICS", mode == CUBLAS_ATOMICS_ALLOWED ? "yes" : "no");
}

Status cublasSetMathMode(cublasHandle_t /*handle*/, cublasMath_t mode) {
  return note("STAND_IN_FAST_MATH", mode == CUBLAS_TF32_TENSOR_OP_MATH ? "yes" : "no");
}
}

#endif

}  // namespace stand_in
