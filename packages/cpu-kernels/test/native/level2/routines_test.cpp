#include <cmath>

#include "level2/problem.hpp"
#include "machine.hpp"

namespace rocjs::cpu::test::level2 {
namespace {

// Varies all that is not a size, with periods that bring the choices together in turn.
Call varied(Call call, Index turn, bool complex) {
  constexpr Index kIncrements[] = {1, -2, 1, 3, -1};
  const cf64 scalars[] = {1, 0, -2, {2, complex ? -1.0 : 0.0}};
  call.incx = kIncrements[turn % 5];
  call.incy = kIncrements[turn / 2 % 5];
  call.padding = turn % 3;
  call.alpha = scalars[turn % 7 == 0 ? 1 : turn % 7 % 3 == 1 ? 0 : 2 + turn % 2];
  call.beta = scalars[turn / 3 % 4];
  return call;
}

template <class T>
void expect_exact(const Context& context, const Call& call, Guard guard) {
  Operands before = make_operands(call, kIsComplex<T>, true);
  Operands after = reference(call, before);
  if (call.kind == Kind::kSolve) std::swap(before, after);
  expect_same(call, result_of<T>(context, call, before, guard), after);
}

template <class T>
void test_small_sizes(Isa isa) {
  Index turn = 0;
  for (const Call& routine : all_routines(kIsComplex<T>)) {
    for (Index n = 1; n <= 36; n += reduced() ? 7 : 1) {
      const Index width = ++turn % 23;
      const Call call = varied(routine.sized(1 + turn * 7 % 37, n, width), turn, kIsComplex<T>);
      expect_exact<T>(make_context(isa), call, turn % 4 ? Guard::kAfter : Guard::kBefore);
    }
  }
}

// Large enough to be cut in every way: into parts, chunks, slabs and panels.
template <class T>
std::vector<Call> large_calls(Isa isa) {
  std::vector<Call> calls;
  const auto root = static_cast<Index>(std::sqrt(sizeof(T)));
  const Transpose transposed = kIsComplex<T> ? Transpose::kConjugate : Transpose::kTranspose;
  Index turn = 0;
  for (const Call& routine : all_routines(kIsComplex<T>)) {
    if (routine.diag == Diagonal::kUnit) continue;
    if (routine.trans != Transpose::kNone && routine.trans != transposed) continue;
    const auto add = [&](Index m, Index n, Index width) {
      // The drivers are the same for every type and ISA, so each takes a share of the cases.
      const Index share = static_cast<Index>(isa) + static_cast<Index>(Element<T>::kType);
      if ((++turn + share) % (reduced() ? 13 : 3) != 0) return;
      calls.push_back(varied(routine.sized(m, n, width), 7 * turn + 1 + turn % 6, kIsComplex<T>));
    };
    if (routine.layout == Layout::kBand) {
      add(4100, 4300, 19);
      add(500, 530, 330);
    } else if (routine.rectangular()) {
      add(301, 1100, 0);
      add(17001, 19, 0);
      add(5, 20011, 0);
      add(23, 4003, 0);
    } else {
      add(0, (routine.kind == Kind::kSolve ? 2110 : 1110) / root, 0);
    }
  }
  return calls;
}

template <class T>
void test_large_sizes(Isa isa) {
  for (const Call& call : large_calls<T>(isa)) {
    expect_exact<T>(make_context(isa, {}, 3), call, Guard::kAfter);
  }
}

template <class T>
void test_bits(Isa isa) {
  for (const Call& call : large_calls<T>(isa)) {
    const Operands before = make_operands(call, kIsComplex<T>, false);
    const Operands serial = result_of<T>(make_context(isa), call, before);
    for (const int threads : {2, 5}) {
      const Schedule schedule = threads == 2 ? Schedule::kReversed : Schedule::kConcurrent;
      const Context context = make_context(isa, {}, threads, schedule);
      expect_same(call, result_of<T>(context, call, before, Guard::kAfter, threads), serial);
    }
  }
}

template <class T>
void test_nan(Isa isa) {
  for (const Call& routine : all_routines(kIsComplex<T>)) {
    if (routine.updates()) continue;
    const Call call = routine.sized(21, 21, 20);
    const bool above = call.fill == Fill::kUpper;
    for (const Index far : {1, 10}) {
      Operands before = make_operands(call, kIsComplex<T>, true);
      std::ranges::fill(before.x, 0);
      before.a[above ? call.position(0, far) : call.position(far, 0)] = std::nan("");
      const Operands after = result_of<T>(make_context(isa), call, before);
      const Index row = above == (call.trans == Transpose::kNone) ? 0 : far;
      EXPECT(std::isnan((call.triangular() ? after.x : after.y)[row].real()), call.name());
    }
  }
}

template <class T>
void test_far_offsets(Isa isa) {
  const Index apart = far_offset<T>() + 3;
  const GuardedMemory matrix((apart + 2) * sizeof(T));
  const GuardedMemory vector((apart + 2) * sizeof(T));
  T* const a = matrix.place<T>(apart + 2);
  T* const x = vector.place<T>(apart + 1);
  const Context context = make_context(isa);
  for (Call call : all_routines(kIsComplex<T>)) {
    if (call.layout == Layout::kPacked) continue;
    call = call.sized(2, 2, 1);
    Operands before = make_operands(call, kIsComplex<T>, true);
    const Operands near = result_of<T>(context, call, before);
    Call far = call;
    far.padding = apart - call.lda();
    far.incx = -apart;
    T y[2];
    const auto each_element = [&](const Operands& operands, const auto& visit) {
      call.each_stored(
          [&](Index i, Index j) { visit(a[far.position(i, j)], operands.a[call.position(i, j)]); });
      for (Index i = 0; i < 2; ++i) {
        visit(x[(1 - i) * apart], operands.x[i]);
        visit(y[i], operands.y[i]);
      }
    };
    each_element(before, [](T& element, cf64 value) { element = narrow<T>(value); });
    run(context, far, T{1}, a, x, T{0}, y);
    each_element(near, [&](T element, cf64 value) {
      EXPECT(cf64(element) == value || std::isnan(std::norm(value)), far.name());
    });
  }
}

template <class T>
void test_extreme_diagonal(Isa isa) {
  using Limits = std::numeric_limits<Real<T>>;
  for (const double size : {Limits::max() / 4, Limits::min()}) {
    const T a = narrow<T>({size, size});
    T x = a * Real<T>{2};
    trsv(make_context(isa), Fill::kUpper, Transpose::kNone, Diagonal::kStored, 1, &a, 1, &x, 1);
    EXPECT(x == T{2}, x);
  }
}

// The sums pass 2048, from where neither narrow type could count in ones.
template <class Stored, class Result>
void expect_one_rounding(Isa isa, Transpose trans, Index m, Index n, Index inc) {
  static const GuardedMemory memories[] = {GuardedMemory(1 << 22), GuardedMemory(1 << 16),
                                           GuardedMemory(1 << 16)};
  const bool plain = trans == Transpose::kNone;
  const Index terms = plain ? n : m;
  const Index results = plain ? m : n;
  auto* const a = memories[0].place<Stored>(m * n);
  auto* const x = memories[1].place<Stored>((terms - 1) * inc + 1);
  auto* const y = memories[2].place<Result>((results - 1) * inc + 1);
  for (Index i = 0; i < m * n; ++i) a[i] = Stored(static_cast<f32>(i % 11));
  for (Index i = 0; i < terms; ++i) x[i * inc] = Stored(static_cast<f32>(i % 3));
  for (Index i = 0; i < results; ++i) y[i * inc] = Result(static_cast<f32>(i % 5));
  gemv(make_context(isa, {}, 2), trans, m, n, 0.5F, a, m, x, inc, 3.0F, y, inc);
  for (Index i = 0; i < results; ++i) {
    Index sum = 6 * (i % 5);
    for (Index l = 0; l < terms; ++l) sum += (plain ? i + l * m : l + i * m) % 11 * (l % 3);
    EXPECT(f32(y[i * inc]) == f32(Result(static_cast<f32>(sum) / 2)), m, 'x', n, " at ", i);
  }
}

const Suite suite([] {
  add_type_tests("level2/every routine is exact at sizes around each group and vector",
                 []<class T>(T, Isa isa) { test_small_sizes<T>(isa); });
  add_type_tests("level2-large/a divided problem is exact",
                 []<class T>(T, Isa isa) { test_large_sizes<T>(isa); });
  add_type_tests("level2-bits/the bits depend on neither the threads nor the alignment",
                 []<class T>(T, Isa isa) { test_bits<T>(isa); });
  add_type_tests("level2/a zero in x does not hide a NaN in A",
                 []<class T>(T, Isa isa) { test_nan<T>(isa); });
  add_type_tests("level2/offsets may pass 2^31 elements",
                 []<class T>(T, Isa isa) { test_far_offsets<T>(isa); });
  add_type_tests("level2/a solve divides by a diagonal of any magnitude",
                 []<class T>(T, Isa isa) { test_extreme_diagonal<T>(isa); });
  for (const Isa isa : runnable_isas()) {
    add_test(text("level2/gemv on 16-bit floats sums in f32/", isa_name(isa)), [isa] {
      for (const Transpose trans : {Transpose::kNone, Transpose::kTranspose}) {
        for (const auto& [m, n] : {std::pair{1, 1}, {7, 15}, {33, 18}, {151, 1201}, {1201, 151}}) {
          expect_one_rounding<f16, f16>(isa, trans, m, n, 1);
          expect_one_rounding<f16, f32>(isa, trans, m, n, 2);
          expect_one_rounding<bf16, bf16>(isa, trans, m, n, 2);
          expect_one_rounding<bf16, f32>(isa, trans, m, n, 1);
        }
      }
    });
  }
});

}  // namespace
}  // namespace rocjs::cpu::test::level2
