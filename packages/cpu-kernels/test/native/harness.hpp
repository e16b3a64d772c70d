// The test harness. A test file registers its tests while the program starts:
//
//   const Suite suite([] { add_test("group/what must hold", [] { EXPECT(1 + 1 == 2); }); });
#pragma once

#include <functional>
#include <sstream>
#include <stdexcept>
#include <string>

namespace rocjs::cpu::test {

// The name's first part, up to a slash, is the group that vitest runs as one process.
void add_test(std::string name, std::function<void()> body);

struct Suite {
  explicit Suite(void (*add_tests)());
};

// True under --reduced, for emulators: a sweep should then take only a sample of its cases.
bool reduced();

template <class... Parts>
std::string text(const Parts&... parts) {
  std::ostringstream out;
  (out << ... << parts);
  return out.str();
}

template <class... Parts>
[[noreturn, gnu::noinline]] void fail(const Parts&... parts) {
  throw std::runtime_error(text(parts...));
}

}  // namespace rocjs::cpu::test

// Any further arguments are printed on failure.
#define EXPECT(condition, ...) \
  ((condition) ? void()        \
               : fail("line ", __LINE__, ": expected " #condition " " __VA_OPT__(, ) __VA_ARGS__))
