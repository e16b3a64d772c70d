// Keeps the tracer's failures, and its users', out of the traced program.
#pragma once

#include <cstdio>

namespace rocjs::tracer {

template <class Body>
void guarded(Body body) noexcept {
  try {
    body();
  } catch (...) {
    static_cast<void>(std::fputs("roctracer: a callback threw, or memory ran out\n", stderr));
  }
}

}  // namespace rocjs::tracer
