// Seeded problems that mix every option, against a naive reference in double.
#include <deque>

#include "machine.hpp"
#include "matmul/operand.hpp"
#include "matmul/reference.hpp"

namespace rocjs::cpu::test {
namespace {

class RandomProblem {
 public:
  RandomProblem(const Context& context, unsigned seed, bool large) : random_(seed), seed_(seed) {
    p_.m = large ? 130 + static_cast<Index>(random_() % 400)
                 : pick<Index>(random_, {0, 1, 2, 7, 16, 33, 50, 101, 401});
    p_.n = large ? 60 + static_cast<Index>(random_() % 60)
                 : pick<Index>(random_, {0, 1, 2, 5, 12, 19, 31, 49});
    p_.k = large ? 400 : pick<Index>(random_, {0, 1, 3, 8, 21, 70});
    choose_types();
    choose_operands();
    choose_scales();
    choose_epilogue();
    const std::vector<MatmulAlgorithm> algorithms = matmul_algorithms(context, p_);
    EXPECT(!algorithms.empty(), "seed ", seed_);
    if (one_in(2)) p_.algorithm = algorithms[random_() % algorithms.size()].index;
  }

  // Returns every byte of the operands afterwards.
  std::string run(const Context& context) {
    matmul(context, p_);
    std::string bytes;
    for (const TypedOperand& operand : operands_) {
      EXPECT(operand.gaps_are_intact(), "seed ", seed_);
      bytes += operand.bytes();
    }
    return bytes;
  }

  void run_and_check(const Context& context) {
    std::vector<Estimate> x;
    for (Index i = 0; i < p_.m; ++i) {
      for (Index j = 0; j < p_.n; ++j) x.push_back(before_activation(i, j));
    }
    run(context);
    Estimate amax;
    for (Index i = 0; i < p_.m; ++i) {
      Estimate row_sum;
      for (Index j = 0; j < p_.n; ++j) {
        const Estimate y = check_element(i, j, x[i * p_.n + j]);
        row_sum.value += y.value;
        row_sum.error += y.error + 96 * epsilon() * std::abs(y.value);
        amax = {std::max(amax.value, std::abs(y.value)), std::max(amax.error, y.error)};
      }
      if (p_.epilogue.bias_use == BiasUse::kGradientOfD) expect("bias", *bias_, i, 0, row_sum);
    }
    if (amax_ != nullptr) expect("amax", *amax_, 0, 0, amax);
    check_gradient_of_factor();
  }

 private:
  struct Estimate {
    double value = 0;
    double error = 0;
  };

  bool one_in(unsigned count) { return random_() % count == 0; }
  [[nodiscard]] bool is_integer() const { return p_.scale_type == Type::kI32; }
  [[nodiscard]] double epsilon() const {
    return is_integer() ? 0 : p_.scale_type == Type::kF64 ? 0x1p-52 : 0x1p-23;
  }

  Type result_type() {
    if (is_integer()) return pick(random_, {Type::kI32, Type::kI8});
    if (p_.scale_type == Type::kF64) return one_in(4) ? Type::kF32 : Type::kF64;
    if (one_in(8)) return pick(random_, {Type::kI32, Type::kI8});
    return one_in(3) ? Type::kF32 : pick_float(random_);
  }

  TypedOperand* make(Type type, Index rows, Index columns = 1, Order order = Order::kColumn) {
    operands_.emplace_back(type, rows, columns, order, one_in(4) ? Guard::kBefore : Guard::kAfter);
    operands_.back().randomize(random_, 3);
    return &operands_.back();
  }

  void choose_types() {
    const unsigned family = random_() % 8;
    if (family == 0) {
      p_.a.type = p_.b.type = p_.scale_type = Type::kF64;
    } else if (family == 1) {
      p_.a.type = p_.b.type = Type::kI8;
      p_.scale_type = pick(random_, {Type::kI32, Type::kF32});
    } else {
      p_.a.type = pick_float(random_);
      p_.b.type = one_in(2) ? p_.a.type : pick_float(random_);
      if (one_in(6)) p_.round_a = pick_float(random_);
      if (one_in(6)) p_.round_b = pick_float(random_);
      if (one_in(8)) p_.scale_type = Type::kF16;
    }
  }

  void choose_operands() {
    const auto factor = [&](Type type, Transpose trans, Index rows, Index columns) {
      if (trans != Transpose::kNone) std::swap(rows, columns);
      return make(type, rows, columns, pick_order(random_));
    };
    p_.trans_a = pick_transpose(random_);
    p_.trans_b = pick_transpose(random_);
    p_.alpha = pick(random_, {1.0, 1.0, 1.0, -2.0, 3.0, 0.0});
    p_.beta = pick(random_, {0.0, 0.0, 1.0, -3.0});
    a_ = factor(p_.a.type, p_.trans_a, p_.m, p_.k);
    b_ = factor(p_.b.type, p_.trans_b, p_.k, p_.n);
    const Type type = result_type();
    c_ = d_ = make(type, p_.m, p_.n, pick_order(random_));
    if (!one_in(3)) c_ = make(one_in(2) ? type : result_type(), p_.m, p_.n, pick_order(random_));
    p_.a = a_->input();
    p_.b = b_->input();
    p_.d = d_->output();
    if (p_.beta != 0) p_.c = c_->input();
  }

  void choose_scales() {
    const auto scale = [&](const void*& pointer, Index count) -> const TypedOperand* {
      if (!one_in(4)) return nullptr;
      const TypedOperand* operand = make(p_.scale_type, count);
      pointer = operand->data();
      return operand;
    };
    Scales& scales = p_.scales;
    scales.a_is_vector = one_in(2);
    scales.b_is_vector = one_in(2);
    scale_a_ = scale(scales.a, scales.a_is_vector ? p_.m : 1);
    scale_b_ = scale(scales.b, scales.b_is_vector ? p_.n : 1);
    scale_c_ = scale(scales.c, 1);
    scale_d_ = scale(scales.d, 1);
    scale_aux_ = scale(scales.aux, 1);
    alpha_vector_ = scale(scales.alpha_vector, p_.m);
  }

  void choose_epilogue() {
    Epilogue& epilogue = p_.epilogue;
    if (one_in(6)) return;
    epilogue.activation = static_cast<Activation>(random_() % (is_integer() ? 2 : 5));
    epilogue.bias_use = static_cast<BiasUse>(random_() % (is_integer() || one_in(2) ? 2 : 5));
    epilogue.bias_type = result_type();
    bias_ = make(epilogue.bias_type, epilogue.bias_use == BiasUse::kGradientOfB ? p_.n : p_.m);
    epilogue.bias = bias_->data();
    if (one_in(3)) {
      epilogue.aux_use = is_integer() || one_in(2) ? AuxUse::kOutput : AuxUse::kGradient;
      if (epilogue.aux_use == AuxUse::kGradient) epilogue.activation = Activation::kGelu;
      epilogue.aux_type = result_type();
      aux_ = make(epilogue.aux_type, p_.m, p_.n, p_.d.order);
      epilogue.aux = aux_->data();
      epilogue.aux_ld = aux_->ld();
    }
    if (!is_integer() && one_in(4)) {
      amax_ = make(p_.scale_type, 1);
      p_.amax_d = amax_->data();
    }
  }

  static double scale(const TypedOperand* operand, Index i = 0) {
    return operand != nullptr ? (*operand)(i) : 1;
  }
  [[nodiscard]] double a(Index i, Index p) const {
    return p_.trans_a == Transpose::kNone ? (*a_)(i, p) : (*a_)(p, i);
  }
  [[nodiscard]] double b(Index p, Index j) const {
    return p_.trans_b == Transpose::kNone ? (*b_)(p, j) : (*b_)(j, p);
  }

  [[nodiscard]] Estimate before_activation(Index i, Index j) const {
    double sum = 0;
    double size = 0;
    for (Index p = 0; p < p_.k; ++p) {
      const double term = rounded_to(p_.round_a.value_or(Type::kF64), a(i, p)) *
                          rounded_to(p_.round_b.value_or(Type::kF64), b(p, j));
      sum += term;
      size += std::abs(term);
    }
    const double alpha = p_.alpha * scale(alpha_vector_, i) *
                         scale(scale_a_, p_.scales.a_is_vector ? i : 0) *
                         scale(scale_b_, p_.scales.b_is_vector ? j : 0);
    const double c = p_.beta * scale(scale_c_) * (*c_)(i, j);
    const double bias = p_.epilogue.bias_use == BiasUse::kAdd ? (*bias_)(i) : 0;
    size = std::abs(alpha) * size + std::abs(c) + std::abs(bias);
    return {alpha * sum + c + bias, static_cast<double>(p_.k + 8) * epsilon() * size};
  }

  // Returns Y.
  Estimate check_element(Index i, Index j, Estimate x) const {
    const auto scaled = [](Estimate e, double factor) {
      return Estimate{e.value * factor, e.error * std::abs(factor)};
    };
    const AuxUse use = p_.epilogue.aux_use;
    if (use == AuxUse::kOutput) expect("aux", *aux_, i, j, scaled(x, scale(scale_aux_)));
    const long double value = use == AuxUse::kGradient ? x.value * gelu_derivative((*aux_)(i, j))
                                                       : activated(p_.epilogue.activation, x.value);
    // No activation has a slope of over 1.2.
    const Estimate y{static_cast<double>(value), 1.5 * x.error};
    expect("D", *d_, i, j, scaled(y, scale(scale_d_)));
    return y;
  }

  void check_gradient_of_factor() const {
    const bool of_a = p_.epilogue.bias_use == BiasUse::kGradientOfA;
    if (!of_a && p_.epilogue.bias_use != BiasUse::kGradientOfB) return;
    for (Index i = 0; i < (of_a ? p_.m : p_.n); ++i) {
      double sum = 0;
      for (Index p = 0; p < p_.k; ++p) sum += of_a ? a(i, p) : b(p, i);
      expect("bias", *bias_, i, 0, {sum, static_cast<double>(p_.k * p_.k) * 0x1p-52});
    }
  }

  void expect(const char* name, const TypedOperand& operand, Index i, Index j, Estimate e) const {
    EXPECT(operand.matches(i, j, e.value, e.error), "seed ", seed_, ": ", name, '(', i, ", ", j,
           ") is ", operand(i, j), ", not ", e.value);
  }

  std::mt19937 random_;
  unsigned seed_;
  Matmul p_;
  std::deque<TypedOperand> operands_;
  const TypedOperand *a_{}, *b_{}, *c_{}, *d_{}, *bias_{}, *aux_{}, *amax_{};
  const TypedOperand *scale_a_{}, *scale_b_{}, *scale_c_{}, *scale_d_{}, *scale_aux_{};
  const TypedOperand* alpha_vector_{};
};

void matches_the_reference(Isa isa) {
  for (unsigned seed = 0; seed < (reduced() ? 200 : 1000); ++seed) {
    const Context context = make_context(isa, seed % 2 == 0 ? Caches{} : kTinyCaches);
    RandomProblem(context, seed, false).run_and_check(context);
  }
}

void ignores_the_threads(Isa isa) {
  for (unsigned seed = 0; seed < (reduced() ? 4 : 40); ++seed) {
    const Caches caches = seed % 3 == 0 ? kTinyCaches : Caches{};
    const auto bytes = [&](int threads, Schedule schedule) {
      const Context context = make_context(isa, caches, threads, schedule);
      return RandomProblem(context, seed, true).run(context);
    };
    const std::string alone = bytes(1, Schedule::kInOrder);
    EXPECT(bytes(2, Schedule::kReversed) == alone, "seed ", seed);
    EXPECT(bytes(5, Schedule::kConcurrent) == alone, "seed ", seed);
  }
}

const Suite suite([] {
  for (const Isa isa : runnable_isas()) {
    add_test(text("matmul/any mix of options matches the reference/", isa_name(isa)),
             [isa] { matches_the_reference(isa); });
    add_test(text("matmul/every output has the same bits on 1, 2 and 5 threads/", isa_name(isa)),
             [isa] { ignores_the_threads(isa); });
  }
});

}  // namespace
}  // namespace rocjs::cpu::test
