// The intrinsics of a 16-bit type and its pair. hip_fp16.h and hip_bf16.h each include this, with
//   ROCJS_SCALAR, ROCJS_PAIR    the types;
//   ROCJS_NAME(before, after)   an identifier with the type's short name in the middle.

// Conversions.

#define ROCJS_FROM(suffix, mode, name, Number)                          \
  template <int Mode = mode>                                            \
  constexpr ROCJS_SCALAR ROCJS_NAME(__##name##2, _##suffix)(Number x) { \
    return ROCJS_SCALAR::rounding<Mode>(x);                             \
  }
#define ROCJS_TO(suffix, mode, name, Integer)                                \
  template <int Mode = mode>                                                 \
  inline Integer ROCJS_NAME(__, 2##name##_##suffix)(ROCJS_SCALAR x) {        \
    return rocjs::library::to_integer<Integer, Mode>(static_cast<float>(x)); \
  }
#define ROCJS_BOTH_WAYS(name, Integer)           \
  ROCJS_EACH_ROUNDING(ROCJS_FROM, name, Integer) \
  ROCJS_EACH_ROUNDING(ROCJS_TO, name, Integer)

ROCJS_EACH_ROUNDING(ROCJS_FROM, float, float)
ROCJS_BOTH_WAYS(short, short)
ROCJS_BOTH_WAYS(ushort, unsigned short)
ROCJS_BOTH_WAYS(int, int)
ROCJS_BOTH_WAYS(uint, unsigned)
ROCJS_BOTH_WAYS(ll, long long)
ROCJS_BOTH_WAYS(ull, unsigned long long)

inline ROCJS_SCALAR ROCJS_NAME(__float2, )(float x) { return x; }
inline ROCJS_SCALAR ROCJS_NAME(__double2, )(double x) { return x; }
inline float ROCJS_NAME(__, 2float)(ROCJS_SCALAR x) { return x; }

inline unsigned short ROCJS_NAME(__, _as_ushort)(ROCJS_SCALAR x) { return x.data; }
inline short ROCJS_NAME(__, _as_short)(ROCJS_SCALAR x) { return static_cast<short>(x.data); }
inline ROCJS_SCALAR ROCJS_NAME(__ushort_as_, )(unsigned short bits) {
  return rocjs::library::bit_cast<ROCJS_SCALAR>(bits);
}
inline ROCJS_SCALAR ROCJS_NAME(__short_as_, )(short bits) {
  return rocjs::library::bit_cast<ROCJS_SCALAR>(bits);
}

// Making pairs and taking them apart.

inline ROCJS_PAIR ROCJS_NAME(make_, 2)(ROCJS_SCALAR x, ROCJS_SCALAR y) { return {x, y}; }
inline ROCJS_PAIR ROCJS_NAME(__halves2, 2)(ROCJS_SCALAR x, ROCJS_SCALAR y) { return {x, y}; }
inline ROCJS_PAIR ROCJS_NAME(__float2, 2_rn)(float x) { return {x, x}; }
inline ROCJS_PAIR ROCJS_NAME(__floats2, 2_rn)(float x, float y) { return {x, y}; }
inline ROCJS_PAIR ROCJS_NAME(__float22, 2_rn)(float2 a) { return {a.x, a.y}; }
inline float2 ROCJS_NAME(__, 22float2)(ROCJS_PAIR a) { return {a.x, a.y}; }
inline float __low2float(ROCJS_PAIR a) { return a.x; }
inline float __high2float(ROCJS_PAIR a) { return a.y; }
inline ROCJS_SCALAR ROCJS_NAME(__low2, )(ROCJS_PAIR a) { return a.x; }
inline ROCJS_SCALAR ROCJS_NAME(__high2, )(ROCJS_PAIR a) { return a.y; }
inline ROCJS_PAIR ROCJS_NAME(__low2, 2)(ROCJS_PAIR a) { return {a.x, a.x}; }
inline ROCJS_PAIR ROCJS_NAME(__high2, 2)(ROCJS_PAIR a) { return {a.y, a.y}; }
inline ROCJS_PAIR ROCJS_NAME(__lows2, 2)(ROCJS_PAIR a, ROCJS_PAIR b) { return {a.x, b.x}; }
inline ROCJS_PAIR ROCJS_NAME(__highs2, 2)(ROCJS_PAIR a, ROCJS_PAIR b) { return {a.y, b.y}; }
inline ROCJS_PAIR __lowhigh2highlow(ROCJS_PAIR a) { return {a.y, a.x}; }

// Functions, from an expression in the floats a, b and c, and their element-wise forms for pairs.

#define ROCJS_UNARY(Result, name, pair_name, expression) \
  ROCJS_OVERRIDABLE Result name(ROCJS_SCALAR x) {        \
    const float a = x;                                   \
    return expression;                                   \
  }                                                      \
  ROCJS_OVERRIDABLE ROCJS_PAIR pair_name(ROCJS_PAIR a) { return {name(a.x), name(a.y)}; }

#define ROCJS_BINARY(Result, name, pair_name, expression)              \
  ROCJS_OVERRIDABLE Result name(ROCJS_SCALAR x, ROCJS_SCALAR y) {      \
    const float a = x, b = y;                                          \
    return expression;                                                 \
  }                                                                    \
  ROCJS_OVERRIDABLE ROCJS_PAIR pair_name(ROCJS_PAIR a, ROCJS_PAIR b) { \
    return {name(a.x, b.x), name(a.y, b.y)};                           \
  }

#define ROCJS_ARITHMETIC(name, op)                                    \
  ROCJS_BINARY(ROCJS_SCALAR, __h##name, __h##name##2, a op b)         \
  ROCJS_BINARY(ROCJS_SCALAR, __h##name##_rn, __h##name##2_rn, a op b) \
  ROCJS_BINARY(ROCJS_SCALAR, __h##name##_sat, __h##name##2_sat, __saturatef(a op b))

#define ROCJS_FUSED(suffix, expression)                                                           \
  ROCJS_OVERRIDABLE ROCJS_SCALAR __hfma##suffix(ROCJS_SCALAR a, ROCJS_SCALAR b, ROCJS_SCALAR c) { \
    const double sum = rocjs::library::fused_for_float16(a, b, c);                                \
    return expression;                                                                            \
  }                                                                                               \
  ROCJS_OVERRIDABLE ROCJS_PAIR __hfma2##suffix(ROCJS_PAIR a, ROCJS_PAIR b, ROCJS_PAIR c) {        \
    return {__hfma##suffix(a.x, b.x, c.x), __hfma##suffix(a.y, b.y, c.y)};                        \
  }

// __hb* holds if both elements do. The forms ending in u also hold for a NaN.
#define ROCJS_PREDICATE(name, expression)                            \
  ROCJS_BINARY(bool, __h##name, __h##name##2, expression)            \
  ROCJS_OVERRIDABLE bool __hb##name##2(ROCJS_PAIR a, ROCJS_PAIR b) { \
    return __h##name(a.x, b.x) && __h##name(a.y, b.y);               \
  }
#define ROCJS_COMPARISON(name, op)                         \
  ROCJS_PREDICATE(name, !std::isunordered(a, b) && a op b) \
  ROCJS_PREDICATE(name##u, std::isunordered(a, b) || a op b)

#define ROCJS_MATH(name) ROCJS_UNARY(ROCJS_SCALAR, h##name, h2##name, name##f(a))

ROCJS_ARITHMETIC(add, +)
ROCJS_ARITHMETIC(sub, -)
ROCJS_ARITHMETIC(mul, *)
ROCJS_BINARY(ROCJS_SCALAR, __hdiv, __h2div, a / b)
ROCJS_BINARY(ROCJS_SCALAR, __hmin, __hmin2, fminf(a, b))
ROCJS_BINARY(ROCJS_SCALAR, __hmax, __hmax2, fmaxf(a, b))
ROCJS_BINARY(ROCJS_SCALAR, __hmin_nan, __hmin2_nan, std::isunordered(a, b) ? NAN : fminf(a, b))
ROCJS_BINARY(ROCJS_SCALAR, __hmax_nan, __hmax2_nan, std::isunordered(a, b) ? NAN : fmaxf(a, b))
ROCJS_FUSED(, sum)
ROCJS_FUSED(_sat, sum > 1 ? 1 : sum > 0 ? sum : 0)
ROCJS_FUSED(_relu, sum < 0 ? 0 : sum)
ROCJS_UNARY(ROCJS_SCALAR, __hneg, __hneg2, -a)
ROCJS_UNARY(ROCJS_SCALAR, __habs, __habs2, fabsf(a))
ROCJS_UNARY(ROCJS_SCALAR, hrcp, h2rcp, 1 / a)
ROCJS_UNARY(bool, __hisnan, __hisnan2, std::isnan(a))
ROCJS_UNARY(int, __hisinf, __hisinf2, std::isinf(a) ? (a < 0 ? -1 : 1) : 0)
ROCJS_COMPARISON(eq, ==)
ROCJS_COMPARISON(ne, !=)
ROCJS_COMPARISON(lt, <)
ROCJS_COMPARISON(le, <=)
ROCJS_COMPARISON(gt, >)
ROCJS_COMPARISON(ge, >=)
ROCJS_MATH(ceil)
ROCJS_MATH(floor)
ROCJS_MATH(rint)
ROCJS_MATH(trunc)
ROCJS_MATH(sqrt)
ROCJS_MATH(rsqrt)
ROCJS_MATH(sin)
ROCJS_MATH(cos)
ROCJS_MATH(tanh)
ROCJS_MATH(exp)
ROCJS_MATH(exp2)
ROCJS_MATH(exp10)
ROCJS_MATH(log)
ROCJS_MATH(log2)
ROCJS_MATH(log10)

#undef ROCJS_MATH
#undef ROCJS_COMPARISON
#undef ROCJS_PREDICATE
#undef ROCJS_FUSED
#undef ROCJS_ARITHMETIC
#undef ROCJS_BINARY
#undef ROCJS_UNARY
#undef ROCJS_BOTH_WAYS
#undef ROCJS_TO
#undef ROCJS_FROM
#undef ROCJS_NAME
#undef ROCJS_PAIR
#undef ROCJS_SCALAR
