#include "engine/libraries.hpp"

#include <algorithm>
#include <atomic>
#include <cstdio>

#include "engine/name_table.hpp"
#include "engine/os.hpp"
#include "engine/subscriptions.hpp"

namespace rocjs::tracer {
namespace {

template <class Hooks>
Hooks* find_hooks(const char* library, const char* function, uint32_t version) {
  static std::atomic<Hooks*> found{nullptr};
  if (Hooks* known = found.load(std::memory_order_acquire)) return known;
  void* getter = os::find_symbol(library, function);
  if (getter == nullptr) return nullptr;
  Hooks* hooks = reinterpret_cast<Hooks* (*)()>(getter)();
  if (hooks->version == version) return found = hooks;
  static std::atomic_flag reported;
  if (!reported.test_and_set()) {
    static_cast<void>(std::fprintf(
        stderr, "roctracer: cannot trace %s: its hooks have version %u, not %u; update both\n",
        library, hooks->version, version));
  }
  return nullptr;
}

NameTable& blas_names() {
  static auto& names = *new NameTable;
  return names;
}

}  // namespace

const RocjsHooks* runtime_hooks() {
  return find_hooks<const RocjsHooks>("librocjs_hip.so", "rocjsHooks", ROCJS_HOOKS_VERSION);
}

RocjsAnnotations* roctx_hooks() {
  return find_hooks<RocjsAnnotations>("libroctx64.so", "rocjsAnnotations",
                                      ROCJS_ANNOTATIONS_VERSION);
}

std::span<const RocjsApiFunction> hip_functions() {
  const RocjsHooks* hooks = runtime_hooks();
  if (hooks == nullptr) return {};
  return {hooks->functions, hooks->function_count};
}

int hip_function_id(std::string_view name) {
  const auto functions = hip_functions();
  const auto found = std::ranges::find(functions, name, &RocjsApiFunction::name);
  return found == functions.end() ? -1 : static_cast<int>(found - functions.begin());
}

uint16_t blas_function_id(std::string_view name) {
  return static_cast<uint16_t>(std::min<uint64_t>(blas_names().id(name), kOperations - 1));
}

const char* blas_function_name(uint32_t id) {
  return id < kOperations ? blas_names().name(id) : nullptr;
}

}  // namespace rocjs::tracer
