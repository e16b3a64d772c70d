// kernel-tests [--list] [--reduced] [FILTER]: runs the tests whose names contain FILTER.
#include <iostream>
#include <string_view>
#include <utility>
#include <vector>

#include "harness.hpp"

namespace rocjs::cpu::test {
namespace {

struct Test {
  std::string name;
  std::function<void()> body;
};

bool is_reduced = false;

std::vector<Test>& tests() {
  static std::vector<Test> all;
  return all;
}

bool passes(const Test& test) {
  // The name goes out first, so that a fault on a guard page can be traced to its test.
  std::cout << test.name << ": " << std::flush;
  try {
    test.body();
    std::cout << "ok\n";
    return true;
  } catch (const std::exception& error) {
    std::cout << "FAILED\n  " << error.what() << '\n';
    return false;
  }
}

}  // namespace

void add_test(std::string name, std::function<void()> body) {
  tests().push_back({std::move(name), std::move(body)});
}

Suite::Suite(void (*add_tests)()) { add_tests(); }

bool reduced() { return is_reduced; }

}  // namespace rocjs::cpu::test

int main(int argc, char** argv) {
  using namespace rocjs::cpu::test;
  bool list = false;
  std::string_view filter;
  for (int i = 1; i < argc; ++i) {
    const std::string_view argument = argv[i];
    if (argument == "--list") {
      list = true;
    } else if (argument == "--reduced") {
      is_reduced = true;
    } else if (filter.empty() && !argument.starts_with('-')) {
      filter = argument;
    } else {
      std::cerr << "unexpected " << argument
                << "; usage: kernel-tests [--list] [--reduced] [FILTER]\n";
      return 2;
    }
  }

  int passed = 0;
  int failed = 0;
  for (const Test& test : tests()) {
    if (test.name.find(filter) == std::string::npos) continue;
    if (list) {
      std::cout << test.name << '\n';
    } else {
      ++(passes(test) ? passed : failed);
    }
  }
  if (list) return 0;
  std::cout << passed << " passed, " << failed << " failed\n";
  return failed == 0 && passed > 0 ? 0 : 1;
}
