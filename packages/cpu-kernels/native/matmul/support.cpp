// What matmul can compute, and the words for what it cannot.
#include <cmath>
#include <initializer_list>

#include "gemm/registry.hpp"
#include "matmul/algorithms.hpp"
#include "matmul/epilogue_stage.hpp"

namespace rocjs::cpu {
namespace {

bool is_one_of(Type type, std::initializer_list<Type> types) {
  for (const Type other : types) {
    if (type == other) return true;
  }
  return false;
}

bool sums_in_f32(Type type) {
  return !is_one_of(type, {Type::kF64, Type::kCf32, Type::kCf64, Type::kI8, Type::kI32});
}

std::string inputs(const Matmul& problem) {
  return std::string("A of ") + type_name(problem.a.type) + " and B of " +
         type_name(problem.b.type);
}

std::string unsupported_inputs(const Matmul& problem) {
  const Type a = problem.a.type;
  const Type scale = problem.scale_type;
  const auto wrong_scale = [&](const char* expected) {
    return inputs(problem) + " need a scale type of " + expected + ", not " + type_name(scale);
  };
  if (sums_in_f32(a) && sums_in_f32(problem.b.type)) {
    if (!is_one_of(scale, {Type::kF32, Type::kF16})) return wrong_scale("f32 or f16");
  } else if (a != problem.b.type || !is_one_of(a, {Type::kF64, Type::kI8})) {
    return inputs(problem) +
           " cannot be multiplied: both must be f64, both i8, or each f32, f16, bf16 or an f8 type";
  } else if (a == Type::kF64 && scale != Type::kF64) {
    return wrong_scale("f64");
  } else if (a == Type::kI8 && !is_one_of(scale, {Type::kI32, Type::kF32})) {
    return wrong_scale("i32 or f32");
  }
  for (const std::optional<Type> rounding : {problem.round_a, problem.round_b}) {
    if (rounding && *rounding != a && !(sums_in_f32(a) && sums_in_f32(*rounding))) {
      return inputs(problem) + " cannot be rounded to " + type_name(*rounding);
    }
  }
  return {};
}

std::string unsupported_operands(const Matmul& problem) {
  const Type working = working_type(problem);
  const Epilogue& epilogue = problem.epilogue;
  const struct {
    const char* name;
    Type type;
    bool used;
  } operands[] = {{"D", problem.d.type, true},
                  {"C", problem.c.type, problem.beta != 0},
                  {"the bias", epilogue.bias_type, epilogue.bias_use != BiasUse::kNone},
                  {"aux", epilogue.aux_type, epilogue.aux_use != AuxUse::kNone}};
  for (const auto& [name, type, used] : operands) {
    const bool integer = is_one_of(type, {Type::kI32, Type::kI8});
    const bool fits = working == Type::kI32   ? integer
                      : working == Type::kF64 ? is_one_of(type, {Type::kF64, Type::kF32})
                                              : integer || sums_in_f32(type);
    if (!used || fits) continue;
    return std::string(name) + " cannot be " + type_name(type) + " with " + inputs(problem) +
           " and a scale type of " + type_name(problem.scale_type);
  }
  return {};
}

std::string unsupported_epilogue(const Matmul& problem) {
  const Epilogue& epilogue = problem.epilogue;
  if (epilogue.aux_use == AuxUse::kGradient && epilogue.activation != Activation::kGelu) {
    return "the only activation with a gradient is GELU";
  }
  if (problem.scale_type != Type::kI32) return {};
  if (epilogue.activation > Activation::kRelu) {
    return "an activation other than ReLU needs a scale type of f32, not i32";
  }
  if (epilogue.bias_use > BiasUse::kAdd)
    return "a bias gradient needs a scale type of f32, not i32";
  if (problem.amax_d != nullptr) return "amax of D needs a scale type of f32, not i32";
  for (const double scalar : {problem.alpha, problem.beta}) {
    if (scalar != std::trunc(scalar) || scalar < -0x1p31 || scalar >= 0x1p31) {
      return "with a scale type of i32, alpha and beta must be 32-bit integers";
    }
  }
  return {};
}

}  // namespace

std::string matmul_unsupported(const Context& context, const Matmul& problem) {
  for (const auto check : {unsupported_inputs, unsupported_operands, unsupported_epilogue}) {
    std::string reason = check(problem);
    if (!reason.empty()) return reason;
  }
  if (chosen_kernel(context, problem) != nullptr) return {};
  return "algorithm " + std::to_string(problem.algorithm) + " is not one of this CPU's for " +
         inputs(problem);
}

}  // namespace rocjs::cpu
