// hipBLASLt or cuBLASLt. It takes all that the API can say; a real one has fewer kernels.
#include <cstring>
#include <map>
#include <vector>

#ifdef STAND_IN_AMD
#include <hipblaslt.h>
#define API(name) hipblas##name
#define BLAS(name) HIPBLAS_##name
#define LT(name) HIPBLASLT_##name
#define REAL(name) HIP_R_##name
using Handle = void*;
#else
#include <cublasLt.h>
#define API(name) cublas##name
#define BLAS(name) CUBLAS_##name
#define LT(name) CUBLASLT_##name
#define REAL(name) CUDA_R_##name
using Handle = cublasLtHandle_t;
#endif

#include "device.hpp"
#include "rocjs/cpu/matmul.hpp"

using namespace stand_in;
using namespace rocjs::cpu;

namespace {

using Status = API(Status_t);
using DataType = RUNTIME(DataType);
using Layout = API(LtMatrixLayout_t);

struct Descriptor {
  DataType type{};
  Index rows = 0;
  Index cols = 0;
  Index ld = 0;
  API(ComputeType_t) compute{};
  std::map<int, std::vector<char>> attributes;

  template <class T>
  T get(int attribute, T usual = {}) const {
    const auto found = attributes.find(attribute);
    if (found == attributes.end()) return usual;
    if (found->second.size() != sizeof(T)) die("an attribute has the wrong size");
    std::memcpy(&usual, found->second.data(), sizeof(T));
    return usual;
  }
};

const Descriptor& of(const void* handle) { return *static_cast<const Descriptor*>(handle); }

template <class Opaque>
Status create(Opaque* out, const Descriptor& descriptor) {
  *out = reinterpret_cast<Opaque>(new Descriptor(descriptor));
  return {};
}

struct Element {
  Type type;
  Index bytes;
};

Element element(DataType type) {
  static const std::map<DataType, Element> known = {
      {REAL(32F), {Type::kF32, 4}},
      {REAL(64F), {Type::kF64, 8}},
      {REAL(16F), {Type::kF16, 2}},
      {REAL(16BF), {Type::kBf16, 2}},
      {REAL(8I), {Type::kI8, 1}},
      {REAL(32I), {Type::kI32, 4}},
      {REAL(8F_E4M3), {Type::kF8E4M3, 1}},
      {REAL(8F_E5M2), {Type::kF8E5M2, 1}},
#ifdef STAND_IN_AMD
      {HIP_R_8F_E4M3_FNUZ, {Type::kF8E4M3Fnuz, 1}},
      {HIP_R_8F_E5M2_FNUZ, {Type::kF8E5M2Fnuz, 1}},
#endif
  };
  return known.at(type);
}

Transpose transpose(const Descriptor& desc, int attribute) {
  const auto op = desc.get(attribute, BLAS(OP_N));
  if (op != BLAS(OP_N) && op != BLAS(OP_T)) die("not a transpose");
  return op == BLAS(OP_N) ? Transpose::kNone : Transpose::kTranspose;
}

int batch_count(const Descriptor& x) { return x.get<int>(LT(MATRIX_LAYOUT_BATCH_COUNT), 1); }

void* offset(const void* address, Index elements, DataType type) {
  auto* start = static_cast<char*>(on_device(address));
  return start == nullptr ? start : start + elements * element(type).bytes;
}

template <class Matrix>
Matrix matrix(const Descriptor& x, const void* address, Index member) {
  const bool by_rows = x.get(LT(MATRIX_LAYOUT_ORDER), LT(ORDER_COL)) == LT(ORDER_ROW);
  const auto stride = x.get<Index>(LT(MATRIX_LAYOUT_STRIDED_BATCH_OFFSET));
  return {element(x.type).type, offset(address, member * stride, x.type), x.ld,
          by_rows ? Order::kRow : Order::kColumn};
}

// Alpha or beta: read at once from the host, or in stream order from the device.
struct Coefficient {
  DataType type;
  const void* address;
  double early = 0;

  Coefficient(DataType scale_type, const void* given, bool is_on_device)
      : type(scale_type), address(is_on_device ? given : nullptr) {
    if (!is_on_device) early = read(on_host(given));
  }

  [[nodiscard]] double value() const {
    return address != nullptr ? read(on_device(address)) : early;
  }

  [[nodiscard]] double read(const void* at) const {
    if (type == REAL(64F)) return *static_cast<const double*>(at);
    if (type == REAL(32I)) return *static_cast<const i32*>(at);
    if (type == REAL(16F)) return static_cast<float>(*static_cast<const f16*>(at));
    return *static_cast<const float*>(at);
  }
};

Epilogue steps_of(API(LtEpilogue_t) epilogue) {
  using enum Activation;
  const auto steps = [](Activation activation, BiasUse bias, AuxUse aux = AuxUse::kNone) {
    return Epilogue{.activation = activation, .bias_use = bias, .aux_use = aux};
  };
  static const std::map<API(LtEpilogue_t), Epilogue> known = {
      {LT(EPILOGUE_DEFAULT), steps(kNone, BiasUse::kNone)},
      {LT(EPILOGUE_RELU), steps(kRelu, BiasUse::kNone)},
      {LT(EPILOGUE_BIAS), steps(kNone, BiasUse::kAdd)},
      {LT(EPILOGUE_RELU_BIAS), steps(kRelu, BiasUse::kAdd)},
      {LT(EPILOGUE_GELU), steps(kGelu, BiasUse::kNone)},
      {LT(EPILOGUE_GELU_BIAS), steps(kGelu, BiasUse::kAdd)},
      {LT(EPILOGUE_GELU_AUX), steps(kGelu, BiasUse::kNone, AuxUse::kOutput)},
      {LT(EPILOGUE_GELU_AUX_BIAS), steps(kGelu, BiasUse::kAdd, AuxUse::kOutput)},
      {LT(EPILOGUE_DGELU), steps(kGelu, BiasUse::kNone, AuxUse::kGradient)},
      {LT(EPILOGUE_DGELU_BGRAD), steps(kGelu, BiasUse::kGradientOfD, AuxUse::kGradient)},
      {LT(EPILOGUE_BGRADA), steps(kNone, BiasUse::kGradientOfA)},
      {LT(EPILOGUE_BGRADB), steps(kNone, BiasUse::kGradientOfB)},
#ifdef STAND_IN_AMD
      {HIPBLASLT_EPILOGUE_SWISH_EXT, steps(kSilu, BiasUse::kNone)},
      {HIPBLASLT_EPILOGUE_SWISH_BIAS_EXT, steps(kSilu, BiasUse::kAdd)},
#endif
  };
  return known.at(epilogue);
}

struct Product {
  Descriptor desc, a, b, c, d;
  const void* a_data = nullptr;
  const void* b_data = nullptr;
  const void* c_data = nullptr;
  void* d_data = nullptr;

  [[nodiscard]] void* pointer(int attribute) const { return on_device(desc.get<void*>(attribute)); }

  [[nodiscard]] bool is_vector(int attribute) const {
    return desc.get(attribute, LT(MATMUL_MATRIX_SCALE_SCALAR_32F)) ==
           LT(MATMUL_MATRIX_SCALE_OUTER_VEC_32F);
  }

  [[nodiscard]] Matmul member(Index at) const {
    Matmul p;
    p.trans_a = transpose(desc, LT(MATMUL_DESC_TRANSA));
    p.trans_b = transpose(desc, LT(MATMUL_DESC_TRANSB));
    p.m = d.rows;
    p.n = d.cols;
    p.k = p.trans_a == Transpose::kNone ? a.cols : a.rows;
    p.a = matrix<InputMatrix>(a, a_data, at);
    p.b = matrix<InputMatrix>(b, b_data, at);
    p.c = matrix<InputMatrix>(c, c_data, at);
    p.d = matrix<OutputMatrix>(d, d_data, at);
    p.scale_type = element(desc.type).type;
    p.scales = {.a = pointer(LT(MATMUL_DESC_A_SCALE_POINTER)),
                .b = pointer(LT(MATMUL_DESC_B_SCALE_POINTER)),
                .c = pointer(LT(MATMUL_DESC_C_SCALE_POINTER)),
                .d = pointer(LT(MATMUL_DESC_D_SCALE_POINTER)),
                .aux = pointer(LT(MATMUL_DESC_EPILOGUE_AUX_SCALE_POINTER)),
                .a_is_vector = is_vector(LT(MATMUL_DESC_A_SCALE_MODE)),
                .b_is_vector = is_vector(LT(MATMUL_DESC_B_SCALE_MODE))};
    p.epilogue = steps_of(desc.get(LT(MATMUL_DESC_EPILOGUE), LT(EPILOGUE_DEFAULT)));
    p.epilogue.bias_type = element(desc.get(LT(MATMUL_DESC_BIAS_DATA_TYPE), d.type)).type;
    p.epilogue.bias = pointer(LT(MATMUL_DESC_BIAS_POINTER));
    const DataType aux_type = desc.get(LT(MATMUL_DESC_EPILOGUE_AUX_DATA_TYPE), d.type);
    p.epilogue.aux_type = element(aux_type).type;
    p.epilogue.aux =
        offset(desc.get<void*>(LT(MATMUL_DESC_EPILOGUE_AUX_POINTER)),
               at * desc.get<Index>(LT(MATMUL_DESC_EPILOGUE_AUX_BATCH_STRIDE)), aux_type);
    p.epilogue.aux_ld = desc.get<Index>(LT(MATMUL_DESC_EPILOGUE_AUX_LD));
    p.amax_d = pointer(LT(MATMUL_DESC_AMAX_D_POINTER));
    p.amax_continues = at > 0;
#ifdef STAND_IN_AMD
    const DataType round_a = desc.get(HIPBLASLT_MATMUL_DESC_COMPUTE_INPUT_TYPE_A_EXT, a.type);
    const DataType round_b = desc.get(HIPBLASLT_MATMUL_DESC_COMPUTE_INPUT_TYPE_B_EXT, b.type);
    if (round_a != a.type) p.round_a = element(round_a).type;
    if (round_b != b.type) p.round_b = element(round_b).type;
#endif
    return p;
  }

  [[nodiscard]] bool is_supported() const {
    const bool sums_fit = (desc.compute == BLAS(COMPUTE_64F)) == (a.type == REAL(64F)) &&
                          (desc.compute != BLAS(COMPUTE_32I) || a.type == REAL(8I));
    return sums_fit && matmul_unsupported(context(), member(0)).empty();
  }
};

}  // namespace

#define DESCRIPTOR_FUNCTIONS(Kind, Attribute)                                                \
  Status API(Lt##Kind##SetAttribute)(API(Lt##Kind##_t) desc, API(Attribute) attribute,       \
                                     const void* data, size_t bytes) {                       \
    const auto* start = static_cast<const char*>(on_host(data));                             \
    reinterpret_cast<Descriptor*>(desc)->attributes[attribute].assign(start, start + bytes); \
    return {};                                                                               \
  }                                                                                          \
  Status API(Lt##Kind##Destroy)(API(Lt##Kind##_t) desc) {                                    \
    delete &of(desc);                                                                        \
    return {};                                                                               \
  }

extern "C" {

DESCRIPTOR_FUNCTIONS(MatrixLayout, LtMatrixLayoutAttribute_t)
DESCRIPTOR_FUNCTIONS(MatmulDesc, LtMatmulDescAttributes_t)
DESCRIPTOR_FUNCTIONS(MatmulPreference, LtMatmulPreferenceAttributes_t)
DESCRIPTOR_FUNCTIONS(MatrixTransformDesc, LtMatrixTransformDescAttributes_t)

Status API(LtCreate)(Handle* handle) { return create(handle, {}); }

Status API(LtDestroy)(Handle handle) {
  delete &of(handle);
  return {};
}

Status API(LtMatrixLayoutCreate)(Layout* out, DataType type, uint64_t rows, uint64_t cols,
                                 int64_t ld) {
  return create(out, {type, static_cast<Index>(rows), static_cast<Index>(cols), ld});
}

Status API(LtMatmulDescCreate)(API(LtMatmulDesc_t) * out, API(ComputeType_t) compute,
                               DataType scale) {
  return create(out, {.type = scale, .compute = compute});
}

Status API(LtMatmulPreferenceCreate)(API(LtMatmulPreference_t) * out) { return create(out, {}); }

Status API(LtMatrixTransformDescCreate)(API(LtMatrixTransformDesc_t) * out, DataType scale) {
  return create(out, {scale});
}

Status API(LtMatmulAlgoGetHeuristic)(Handle /*handle*/, API(LtMatmulDesc_t) desc, Layout a,
                                     Layout b, Layout c, Layout d,
                                     API(LtMatmulPreference_t) /*preference*/, int wanted,
                                     API(LtMatmulHeuristicResult_t) * results, int* count) {
  if (wanted < 1) return BLAS(STATUS_INVALID_VALUE);
  results[0] = {};
  *count = Product{of(desc), of(a), of(b), of(c), of(d)}.is_supported() ? 1 : 0;
  return {};
}

Status API(LtMatmul)(Handle /*handle*/, API(LtMatmulDesc_t) desc, const void* alpha, const void* a,
                     Layout a_layout, const void* b, Layout b_layout, const void* beta,
                     const void* c, Layout c_layout, void* d, Layout d_layout,
                     const API(LtMatmulAlgo_t) * /*algorithm*/, void* workspace, size_t bytes,
                     RUNTIME(Stream_t) stream) {
  const Product product{of(desc), of(a_layout), of(b_layout), of(c_layout), of(d_layout), a, b, c,
                        d};
  if (!product.is_supported()) return BLAS(STATUS_NOT_SUPPORTED);
  on_device(static_cast<char*>(workspace) + bytes);
  const auto mode = of(desc).get(LT(MATMUL_DESC_POINTER_MODE), LT(POINTER_MODE_HOST));
  const bool is_vector = mode == LT(POINTER_MODE_ALPHA_DEVICE_VECTOR_BETA_HOST);
  const Coefficient first(of(desc).type, alpha, mode != LT(POINTER_MODE_HOST));
  const Coefficient second(of(desc).type, beta, mode == LT(POINTER_MODE_DEVICE));
  enqueue(stream, [=] {
    for (int member = 0; member < batch_count(product.d); ++member) {
      Matmul problem = product.member(member);
      problem.alpha = is_vector ? 1 : first.value();
      problem.beta = second.value();
      if (is_vector) problem.scales.alpha_vector = on_device(alpha);
      matmul(context(), problem);
    }
  });
  return {};
}

Status API(LtMatrixTransform)(Handle /*handle*/, API(LtMatrixTransformDesc_t) desc,
                              const void* alpha, const void* a, Layout a_layout, const void* beta,
                              const void* b, Layout b_layout, void* c, Layout c_layout,
                              RUNTIME(Stream_t) stream) {
  const Product p{of(desc), of(a_layout), of(b_layout), of(c_layout)};
  const auto mode = p.desc.get(LT(MATRIX_TRANSFORM_DESC_POINTER_MODE), LT(POINTER_MODE_HOST));
  const Coefficient first(p.desc.type, alpha, mode == LT(POINTER_MODE_DEVICE));
  const Coefficient second(p.desc.type, beta, mode == LT(POINTER_MODE_DEVICE));
  enqueue(stream, [=] {
    for (int member = 0; member < batch_count(p.c); ++member) {
      matrix_transform(context(), {.m = p.c.rows,
                                   .n = p.c.cols,
                                   .trans_a = transpose(p.desc, LT(MATRIX_TRANSFORM_DESC_TRANSA)),
                                   .trans_b = transpose(p.desc, LT(MATRIX_TRANSFORM_DESC_TRANSB)),
                                   .a = matrix<InputMatrix>(p.a, a, member),
                                   .b = matrix<InputMatrix>(p.b, b, member),
                                   .c = matrix<OutputMatrix>(p.c, c, member),
                                   .alpha = first.value(),
                                   .beta = second.value()});
    }
  });
  return {};
}
}
