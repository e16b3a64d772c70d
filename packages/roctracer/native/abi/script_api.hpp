// The engine as the addon uses it. Each library has its own C++ runtime, so only plain data and
// functions that do not throw pass between them.
#pragma once

#include <cstddef>
#include <cstdint>

namespace rocjs::tracer {

constexpr uint32_t kScriptApiVersion = 1;

struct ScriptPool;

struct ScriptApi {
  using Hear = void (*)(void* data, bool exit, const std::byte* block, size_t size);
  using Notify = void (*)(void* data);

  uint32_t version;
  const char* (*hip_function_name)(uint32_t id);  // null past the last
  uint32_t (*blas_function_id)(const char* name);
  uint32_t (*available_counters)();
  uint64_t (*now)();
  void (*set_running)(bool on);

  // These are of the calling thread.
  void (*push_external_id)(uint64_t id);
  bool (*pop_external_id)(uint64_t* id);
  void (*mute)(bool muted);
  void (*set_listener)(Hear hear, void* data);  // null removes it
  void (*listen)(int domain, int operation, bool on);

  // Any thread may call `wake`, until `release` is called; that happens even if this returns null.
  ScriptPool* (*open_pool)(size_t block_bytes, bool pausable, Notify wake, Notify release,
                           void* data);
  void (*set_pool_running)(ScriptPool* pool, bool on);
  void (*want_counters)(ScriptPool* pool, uint32_t counters);
  void (*subscribe)(ScriptPool* pool, int domain, int operation, bool on);
  void (*flush)(ScriptPool* pool);
  // Null if there is none. The block lasts until the next is taken.
  const std::byte* (*take)(ScriptPool* pool, size_t* size);
  uint64_t (*dropped)(ScriptPool* pool);
  void (*close)(ScriptPool* pool);
  void (*free)(ScriptPool* pool);
};

}  // namespace rocjs::tracer

extern "C" [[gnu::visibility("default")]] const rocjs::tracer::ScriptApi* rocjsTracerScriptApi();
