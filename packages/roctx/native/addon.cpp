// The other side of src/addon.ts. Plain Node-API, since a recorded mark is mostly this.
#include <node_api.h>
#include <rocjs/annotations.h>

#include <array>
#include <cstdlib>
#include <memory>

namespace {

// A longer message than this goes on the heap.
constexpr size_t kShortMessage = 512;
// Node writes no part of a character that does not fit, so a cut message may be this much short.
constexpr size_t kLongestCharacter = 4;

void deliver(const RocjsAnnotation& annotation) {
  const auto observer = __atomic_load_n(&rocjsAnnotations()->observer, __ATOMIC_ACQUIRE);
  if (observer != nullptr) observer(&annotation);
}

void deliver_long(napi_env env, napi_value message, RocjsAnnotation annotation) {
  size_t length = 0;
  napi_get_value_string_utf8(env, message, nullptr, 0, &length);
  const std::unique_ptr<char, void (*)(void*)> text(static_cast<char*>(std::malloc(length + 1)),
                                                    std::free);
  if (text) {
    napi_get_value_string_utf8(env, message, text.get(), length + 1, &annotation.length);
    annotation.message = text.get();
  }
  deliver(annotation);
}

// annotate(kind, depth, id, message)
napi_value annotate(napi_env env, napi_callback_info info) {
  std::array<napi_value, 4> arguments{};
  size_t count = arguments.size();
  napi_get_cb_info(env, info, &count, arguments.data(), nullptr, nullptr);
  uint32_t kind = 0;
  uint32_t depth = 0;
  int64_t id = 0;
  napi_get_value_uint32(env, arguments[0], &kind);
  napi_get_value_uint32(env, arguments[1], &depth);
  napi_get_value_int64(env, arguments[2], &id);

  std::array<char, kShortMessage> text;
  text[0] = '\0';
  RocjsAnnotation annotation{static_cast<RocjsAnnotationKind>(kind), depth,
                             static_cast<uint64_t>(id), text.data(), 0};
  if (count == arguments.size()) {
    napi_get_value_string_utf8(env, arguments[3], text.data(), text.size(), &annotation.length);
  }
  if (annotation.length + kLongestCharacter < text.size()) {
    deliver(annotation);
  } else {
    deliver_long(env, arguments[3], annotation);
  }
  return nullptr;
}

// reserveIds(count)
napi_value reserve_ids(napi_env env, napi_callback_info info) {
  napi_value value = nullptr;
  size_t one = 1;
  uint32_t count = 0;
  napi_get_cb_info(env, info, &one, &value, nullptr, nullptr);
  napi_get_value_uint32(env, value, &count);
  napi_create_int64(env, static_cast<int64_t>(rocjsAnnotations()->reserve_ids(count)), &value);
  return value;
}

void define(napi_env env, napi_value exports, const char* name, napi_callback body) {
  napi_value function = nullptr;
  napi_create_function(env, name, NAPI_AUTO_LENGTH, body, nullptr, &function);
  napi_set_named_property(env, exports, name, function);
}

}  // namespace

NAPI_MODULE_INIT() {
  RocjsAnnotations& hooks = *rocjsAnnotations();
  napi_value observer = nullptr;
  napi_create_external_arraybuffer(env, static_cast<void*>(&hooks.observer), sizeof(hooks.observer),
                                   nullptr, nullptr, &observer);
  napi_set_named_property(env, exports, "observer", observer);
  define(env, exports, "annotate", annotate);
  define(env, exports, "reserveIds", reserve_ids);
  return exports;
}
