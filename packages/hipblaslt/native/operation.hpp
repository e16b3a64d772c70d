// A function that JavaScript can call. Each file in operations/ defines one or more:
//
//   const Operation kSoftmax("softmax", [](const cpu::Context& context, const Problem& problem) {
//     cpu::softmax(context, problem.integer(0), ..., problem.operand<cpu::f32>(2));
//   }, describe);
//
// Slots are numbered in the order in which src/call/call.ts's `Call` filled them. The function
// solves one member of a batch, on any thread, and may throw BadContents or std::bad_alloc.
// `describe` gives observers its shape, and its type and cost where the frame's are not right.
#pragma once

#include <vector>

#include "problem.hpp"

namespace rocjs::binding {

struct Operation {
  using Run = void (*)(const cpu::Context& context, const Problem& problem);

  Operation(const char* name, Run run, Describe describe) noexcept
      : name(name), run(run), describe(describe) {
    all().push_back(this);
  }

  static std::vector<const Operation*>& all() {
    static std::vector<const Operation*> operations;
    return operations;
  }

  const char* name;
  Run run;
  Describe describe;
};

// The element type of an operand or a scalar.
inline cpu::Type type_of(const Problem& problem, int slot) {
  return static_cast<cpu::Type>(problem.call().kernel().slots[slot].type);
}

}  // namespace rocjs::binding
