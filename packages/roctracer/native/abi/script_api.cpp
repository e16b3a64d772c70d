#include "abi/script_api.hpp"

#include "engine/callbacks.hpp"
#include "engine/guarded.hpp"
#include "engine/libraries.hpp"
#include "engine/os.hpp"
#include "engine/pool.hpp"
#include "engine/thread.hpp"

namespace rocjs::tracer {

struct ScriptPool {
  std::shared_ptr<Pool> pool;
  Pool::FullBlock taken;
};

namespace {

bool pop_external_id(uint64_t* id) {
  auto& ids = Thread::own().external_ids;
  if (ids.empty()) return false;
  *id = ids.back();
  ids.pop_back();
  return true;
}

void mute(bool muted) {
  Thread& thread = Thread::own();
  thread.muted += muted ? 1 : -1;
  thread.in_script += muted ? 1 : -1;
  // The observer guards the interrupted call, even from a script that has turned tracing off.
  if (thread.call != nullptr) hold_runtime_observer(muted);
}

void set_listener(ScriptApi::Hear hear, void* data) {
  Thread& thread = Thread::own();
  if (thread.listener) {
    for (const Domain domain : kAllDomains) listen(domain, kEveryOperation, false);
  }
  thread.listener.reset(hear != nullptr ? new Listener{hear, data} : nullptr);
}

ScriptPool* open_pool(size_t block_bytes, bool pausable, ScriptApi::Notify wake,
                      ScriptApi::Notify release, void* data) {
  ScriptPool* opened = nullptr;
  guarded([&] {
    const std::shared_ptr<void> held(data, release);
    if (auto pool = Pool::open(block_bytes, pausable, [=] { wake(held.get()); })) {
      opened = new ScriptPool{std::move(pool), {}};
    }
  });
  return opened;
}

const std::byte* take(ScriptPool* own, size_t* size) {
  own->taken = own->pool->take();
  *size = own->taken.size;
  return own->taken.bytes.get();
}

constexpr ScriptApi kApi{
    .version = kScriptApiVersion,
    .hip_function_name =
        [](uint32_t id) {
          return id < hip_functions().size() ? hip_functions()[id].name : nullptr;
        },
    .blas_function_id = [](const char* name) -> uint32_t { return blas_function_id(name); },
    .available_counters = []() -> uint32_t { return available_counters(); },
    .now = os::now,
    .set_running = set_running,
    .push_external_id =
        [](uint64_t id) { guarded([&] { Thread::own().external_ids.push_back(id); }); },
    .pop_external_id = pop_external_id,
    .mute = mute,
    .set_listener = set_listener,
    .listen = [](int domain, int operation, bool on) { listen(Domain(domain), operation, on); },
    .open_pool = open_pool,
    .set_pool_running = [](ScriptPool* own, bool on) { own->pool->set_running(on); },
    .want_counters =
        [](ScriptPool* own, uint32_t counters) {
          own->pool->want_counters(static_cast<CounterSet>(counters));
        },
    .subscribe = [](ScriptPool* own, int domain, int operation,
                    bool on) { own->pool->subscribe(Domain(domain), operation, on); },
    .flush = [](ScriptPool* own) { guarded([&] { own->pool->flush(); }); },
    .take = take,
    .dropped = [](ScriptPool* own) { return own->pool->dropped(); },
    .close = [](ScriptPool* own) { guarded([&] { own->pool->close(); }); },
    .free =
        [](ScriptPool* own) {
          own->pool->close();
          delete own;
        },
};

}  // namespace
}  // namespace rocjs::tracer

const rocjs::tracer::ScriptApi* rocjsTracerScriptApi() { return &rocjs::tracer::kApi; }
