// What the translator's output calls. It turns
//
//   __global__ void scale(float* x) { ... }
//
// into a host function of the same signature that launches a copy of itself:
//
//   void scale(float* rocjs_0) {
//     struct RocjsSelf;
//     struct RocjsBody { static void scale_body_(float* x) { ... } };
//     struct RocjsSelf { /* counter(), body(), address(), name() and max_threads() */ };
//     launch<RocjsSelf>(rocjs_0);
//   }
//
// and `scale<<<grid, block>>>(x)` into `(Configuration(grid, block), scale(x))`. Overloads,
// deduction, conversions and default arguments are thus the compiler's business.
#ifndef ROCJS_HIP_LANGUAGE_KERNEL_H_
#define ROCJS_HIP_LANGUAGE_KERNEL_H_

#include <hip/hip_runtime_api.h>
#include <hip/language/indices.h>
#include <rocjs/kernel_abi.h>

#include <exception>
#include <new>
#include <type_traits>
#include <typeinfo>
#include <utility>

#if defined(__x86_64__)
#define ROCJS_VECTOR_TARGET __attribute__((target("avx2")))
#else
#define ROCJS_VECTOR_TARGET
#endif

namespace rocjs::language {

// Is the thread's innermost configuration until a kernel takes it, or its full expression ends.
class Configuration : RocjsConfiguration {
 public:
  Configuration(dim3 grid, dim3 block, size_t shared_bytes = 0, hipStream_t stream = nullptr,
                hipEvent_t start = nullptr, hipEvent_t stop = nullptr)
      : RocjsConfiguration{grid, block, shared_bytes, stream, start, stop, *rocjsConfiguration()} {
    *rocjsConfiguration() = this;
  }
  Configuration(const Configuration&) = delete;
  ~Configuration() {
    if (*rocjsConfiguration() != this) return;
    // Unless an argument has thrown, what was called was no kernel. Launching none says so.
    if (std::uncaught_exceptions() == 0) rocjsLaunchConfigured(nullptr, nullptr);
    *rocjsConfiguration() = outer;
  }
};

template <class T>
constexpr RocjsTypeKind kind_of() {
  if constexpr (std::is_enum_v<T>) return kind_of<std::underlying_type_t<T>>();
  if (std::is_floating_point_v<T>) return ROCJS_TYPE_FLOAT;
  if (!std::is_integral_v<T>) return ROCJS_TYPE_OTHER;
  return std::is_signed_v<T> ? ROCJS_TYPE_SIGNED : ROCJS_TYPE_UNSIGNED;
}

template <class T>
constexpr RocjsParameter describe_parameter() {
  using Element = std::remove_pointer_t<T>;
  if constexpr (!std::is_pointer_v<T>) {
    return {sizeof(T), alignof(T), kind_of<T>(), ROCJS_TYPE_OTHER, 0};
  } else if constexpr (kind_of<Element>() == ROCJS_TYPE_OTHER) {
    return {sizeof(T), alignof(T), ROCJS_TYPE_POINTER, ROCJS_TYPE_OTHER, 0};
  } else {
    return {sizeof(T), alignof(T), ROCJS_TYPE_POINTER, kind_of<Element>(), sizeof(Element)};
  }
}

template <class... Parameters>
std::index_sequence_for<Parameters...> positions(void (*)(Parameters...));

template <class Self, class Signature = decltype(Self::body()),
          class Positions = decltype(positions(Self::body()))>
struct Entries;

template <class Self, class... Parameters, size_t... Position>
struct Entries<Self, void (*)(Parameters...), std::index_sequence<Position...>> {
  static constexpr uint32_t kCount = sizeof...(Parameters);
  static constexpr RocjsParameter kParameters[kCount + 1] = {
      describe_parameter<std::remove_reference_t<Parameters>>()...};

  static void run_thread([[maybe_unused]] void* const* arguments) {
    constexpr auto body = Self::body();
    body(*static_cast<std::remove_reference_t<Parameters>*>(arguments[Position])...);
  }

  static void run_block([[maybe_unused]] void* const* arguments) {
    loop(*static_cast<std::remove_reference_t<Parameters>*>(arguments[Position])...);
  }

  ROCJS_VECTOR_TARGET static void loop(Parameters... arguments) {
    constexpr auto body = Self::body();
    // Counting as the kernel does, in the type of its `if (i < n)` and with no chance of wrapping,
    // lets the compiler split the loop there, which beats masking every store.
    using Counter = decltype(Self::counter());
    const unsigned start = blockIdx.x * blockDim.x;
    if (start > ROCJS_LOOP_THREADS || blockDim.x > limits::kMaxThreadsPerBlock) {
      __builtin_unreachable();
    }
    const auto first = static_cast<Counter>(start);
    const Counter last = first + static_cast<Counter>(blockDim.x);
    waited = Waited::kNo;
    for (unsigned z = 0; z < blockDim.z; ++z) {
      threadIdx.z = Coordinate(z);
      for (unsigned y = 0; y < blockDim.y; ++y) {
        threadIdx.y = Coordinate(y);
        for (Counter i = first; i < last; ++i) {
          threadIdx.x = Coordinate(static_cast<unsigned>(i) - start);
          body(arguments...);
          threadIdx.x = Coordinate(0);  // Lets the store above go, if the body has no use for it.
          if (waited != Waited::kNo) return;
        }
      }
    }
  }
};

template <class Self>
inline RocjsKernel descriptor{};

// Adds a __shared__ declaration to its kernel's total as the program loads.
template <class Self, int Declaration, size_t Bytes>
inline const size_t counts_as_shared = descriptor<Self>.shared_bytes += Bytes;

template <class Self>
class Registration {
 public:
  // A launch from a static constructor may come before `at_load` has been initialized.
  static bool ensure() {
    static const Registration registration;
    return true;
  }
  static inline const bool at_load = ensure();

 private:
  Registration() {
    RocjsKernel& kernel = descriptor<Self>;
    kernel.version = ROCJS_KERNEL_ABI_VERSION;
    kernel.address = Self::address();
    kernel.name = Self::name();
#ifdef __GXX_RTTI
    kernel.mangled = typeid(Self).name();
#else
    kernel.mangled = "";
#endif
    kernel.parameter_count = Entries<Self>::kCount;
    kernel.parameters = Entries<Self>::kParameters;
    kernel.max_threads = Self::max_threads();
    kernel.run_thread = Entries<Self>::run_thread;
#ifdef __OPTIMIZE__
    kernel.run_block = Entries<Self>::run_block;
#endif
    rocjsRegisterKernel(&kernel);
  }
  ~Registration() { rocjsUnregisterKernel(&descriptor<Self>); }
};

template <class Self, class... Arguments>
void launch(const volatile Arguments&... arguments) {
  if (!Registration<Self>::at_load) Registration<Self>::ensure();
  void* addresses[] = {(void*)__builtin_addressof(arguments)..., nullptr};
  rocjsLaunchConfigured(Self::address(), addresses);
}

constexpr uint32_t launch_bounds(long long max_threads = 0, long long = 0, long long = 0) {
  return static_cast<uint32_t>(max_threads);
}

// Follows the definition of each __device__, __constant__ or __managed__ variable.
class Symbol {
 public:
  template <class T>
  Symbol(T& variable, const char* name, bool managed)
      : symbol_{(void*)__builtin_addressof(variable), sizeof(T), name, std::is_const_v<T>,
                managed} {
    rocjsRegisterSymbol(&symbol_);
  }
  Symbol(const Symbol&) = delete;
  ~Symbol() { rocjsUnregisterSymbol(&symbol_); }

 private:
  RocjsSymbol symbol_;
};

// Stands for a template's or a class's variable in the call of a symbol function.
template <auto& Variable>
auto& registered() {
  static const Symbol symbol(Variable, "", false);
  return Variable;
}

// AddressSanitizer does not watch thread-locals, so under it a __shared__ variable is on the heap.
template <class T, size_t Alignment>
class WatchedShared {
 public:
  ~WatchedShared() { ::operator delete (storage_, std::align_val_t{Alignment}); }
  T& get() const { return *static_cast<T*>(storage_); }

 private:
  void* storage_ = ::operator new (sizeof(T), std::align_val_t{Alignment});
};

// An extern __shared__ array becomes a thread-local reference to this.
template <class Reference>
Reference dynamic_shared() {
  return *static_cast<std::remove_reference_t<Reference>*>(rocjsDynamicShared());
}

}  // namespace rocjs::language

#undef ROCJS_VECTOR_TARGET

#ifdef __HIPCC__
// The second step lets HIP_KERNEL_NAME, and macros that stand for several arguments, expand first.
#define hipLaunchKernelGGL(kernel, ...) hipLaunchKernelGGLInternal((kernel), __VA_ARGS__)
#define hipLaunchKernelGGLInternal(kernel, grid, block, shared_bytes, stream, ...) \
  (::rocjs::language::Configuration((grid), (block), (shared_bytes), (stream)), kernel(__VA_ARGS__))
#endif

#endif  // ROCJS_HIP_LANGUAGE_KERNEL_H_
