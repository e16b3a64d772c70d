// Explicit instantiation of a routine in the BLAS's precisions.
#pragma once

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a template's name
#define ROCJS_INSTANTIATE_CZ(routine)             \
  template decltype(routine<cf32>) routine<cf32>; \
  template decltype(routine<cf64>) routine<cf64>

#define ROCJS_INSTANTIATE_SDCZ(routine)         \
  template decltype(routine<f32>) routine<f32>; \
  template decltype(routine<f64>) routine<f64>; \
  ROCJS_INSTANTIATE_CZ(routine)

#define ROCJS_INSTANTIATE_CZ_WITH_REAL(routine)             \
  template decltype(routine<cf32, f32>) routine<cf32, f32>; \
  template decltype(routine<cf64, f64>) routine<cf64, f64>
// NOLINTEND(bugprone-macro-parentheses)
