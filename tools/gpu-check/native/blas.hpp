// What the generated functions of the BLAS stand-ins are made of. Enumerators go by the names in
// the vendor's header, and arguments in its order.
#pragma once

#include <array>
#include <cstring>
#include <utility>
#include <vector>

#ifdef STAND_IN_AMD
#include <rocblas/rocblas.h>
#include <rocsolver/rocsolver.h>

#include "undeclared.h"
#else
#include <cublas_v2.h>
#endif

#include "device.hpp"
#include "rocjs/cpu/kernels.hpp"

namespace stand_in {

using namespace rocjs::cpu;

struct Handle {
  void* stream = nullptr;
  bool scalars_are_on_device = false;
};

inline Handle& state_of(void* handle) { return *static_cast<Handle*>(handle); }

struct Argument {
  enum class Kind : std::uint8_t { kValue, kArray, kList, kHostArray };
  Kind kind = Kind::kValue;
  // An integer, a flag, or a scalar from the host.
  std::array<std::byte, 16> value{};
  const void* address = nullptr;
  Index stride = 0;

  template <class T>
  T of(Index member) const {
    if constexpr (std::is_pointer_v<T>) {
      if (kind == Kind::kList) {
        if (address == nullptr) return nullptr;
        return static_cast<T>(on_device(static_cast<void**>(on_device(address))[member]));
      }
      auto* start = static_cast<T>(kind == Kind::kArray ? on_device(address) : on_host(address));
      return start == nullptr ? start : start + member * stride;
    } else {
      T out;
      std::memcpy(&out, kind == Kind::kValue ? value.data() : on_device(address), sizeof out);
      return out;
    }
  }
};

template <class T>
Argument value(T given) {
  Argument argument;
  std::memcpy(argument.value.data(), &given, sizeof given);
  return argument;
}

inline Argument array(const void* address, Index stride = 0) {
  return {.kind = Argument::Kind::kArray, .address = address, .stride = stride};
}

inline Argument list(const void* address) {
  return {.kind = Argument::Kind::kList, .address = address};
}

template <class T>
Argument scalar(void* handle, const void* address) {
  if (state_of(handle).scalars_are_on_device) return array(address);
  return value(*static_cast<const T*>(on_host(address)));
}

// Level 1's results and rotations are where the pointer mode says.
inline Argument in_pointer_mode(void* handle, Argument argument) {
  if (!state_of(handle).scalars_are_on_device) argument.kind = Argument::Kind::kHostArray;
  return argument;
}

template <class... Types>
struct Kernel {
  using Function = void (*)(const Context&, Types...);

  template <size_t... kAt>
  static void run(Function kernel, const Argument* arguments, Index member,
                  std::index_sequence<kAt...> /*positions*/) {
    kernel(context(), arguments[kAt].template of<Types>(member)...);
  }

  static void run_member(void (*kernel)(), const Argument* arguments, Index member) {
    run(reinterpret_cast<Function>(kernel), arguments, member, std::index_sequence_for<Types...>());
  }
};

using RunMember = void (*)(void (*kernel)(), const Argument* arguments, Index member);

#ifdef STAND_IN_AMD
using Status = rocblas_status;
#else
using Status = cublasStatus_t;
#endif

Status submit_batch(void* handle, Index count, RunMember run, void (*kernel)(),
                    std::initializer_list<Argument> arguments);

// The types choose among the kernel's instances.
template <class... Types>
Status submit(typename Kernel<Types...>::Function kernel, void* handle, Index count,
              std::initializer_list<Argument> arguments) {
  return submit_batch(handle, count, Kernel<Types...>::run_member,
                      reinterpret_cast<void (*)()>(kernel), arguments);
}

#ifdef STAND_IN_AMD
Transpose flag(rocblas_operation given);
Fill flag(rocblas_fill given);
Side flag(rocblas_side given);
Diagonal flag(rocblas_diagonal given);
GemmAlgorithm flag(rocblas_gemm_algo given);
GeamOperation flag(rocblas_geam_ex_operation given);
#if ROCBLAS_VERSION_MAJOR < 5
CompositeType flag(rocblas_computetype given);
#endif
#else
Transpose flag(cublasOperation_t given);
Fill flag(cublasFillMode_t given);
Side flag(cublasSideMode_t given);
Diagonal flag(cublasDiagType_t given);
GemmAlgorithm flag(cublasGemmAlgo_t given);

// The type of alpha and beta. It notes in STAND_IN_TF32 whether that was asked for.
cudaDataType scale_type(cublasComputeType_t compute, cudaDataType output);

template <class T>
Status getrf(void* handle, Index n, const void* a, Index lda, int* pivots, int* info, int count) {
  if (pivots == nullptr) {
    return submit<Index, Index, T*, Index, i32*>(
        rocjs::cpu::getrf_npvt, handle, count,
        {value(n), value(n), list(a), value(lda), array(info, 1)});
  }
  return submit<Index, Index, T*, Index, i32*, i32*>(
      rocjs::cpu::getrf, handle, count,
      {value(n), value(n), list(a), value(lda), array(pivots, n), array(info, 1)});
}

template <class T>
Status getri(void* handle, Index n, const void* a, Index lda, const int* pivots, const void* c,
             Index ldc, int* info, int count) {
  if (pivots == nullptr) {
    return submit<Index, const T*, Index, T*, Index, i32*>(
        getri_npvt_outofplace, handle, count,
        {value(n), list(a), value(lda), list(c), value(ldc), array(info, 1)});
  }
  return submit<Index, const T*, Index, const i32*, T*, Index, i32*>(
      getri_outofplace, handle, count,
      {value(n), list(a), value(lda), array(pivots, n), list(c), value(ldc), array(info, 1)});
}

template <class T>
Status getrs(void* handle, cublasOperation_t trans, Index n, Index nrhs, const void* a, Index lda,
             const int* pivots, const void* b, Index ldb, int* report, int count) {
  *report = 0;
  return submit<Transpose, Index, Index, const T*, Index, const i32*, T*, Index>(
      rocjs::cpu::getrs, handle, count,
      {value(flag(trans)), value(n), value(nrhs), list(a), value(lda), array(pivots, n), list(b),
       value(ldb)});
}

template <class T>
Status geqrf(void* handle, Index m, Index n, const void* a, Index lda, const void* tau, int* report,
             int count) {
  *report = 0;
  return submit<Index, Index, T*, Index, T*>(rocjs::cpu::geqrf, handle, count,
                                             {value(m), value(n), list(a), value(lda), list(tau)});
}

template <class T>
Status gels(void* handle, cublasOperation_t trans, Index m, Index n, Index nrhs, const void* a,
            Index lda, const void* c, Index ldc, int* report, int* info, int count) {
  *report = 0;
  if (trans != CUBLAS_OP_N || m < n) return CUBLAS_STATUS_NOT_SUPPORTED;
  return submit<Transpose, Index, Index, Index, T*, Index, T*, Index, i32*>(
      rocjs::cpu::gels, handle, count,
      {value(flag(trans)), value(m), value(n), value(nrhs), list(a), value(lda), list(c),
       value(ldc), array(info, 1)});
}
#endif

}  // namespace stand_in
