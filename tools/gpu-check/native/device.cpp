#include "device.hpp"

#include <dlfcn.h>

#include <cstdio>
#include <cstdlib>
#include <map>
#include <mutex>

namespace stand_in {
namespace {

std::mutex& guard = *new std::mutex;
// The end of each live allocation, by its start.
auto& reachable = *new std::map<const char*, const char*>;

}  // namespace

void die(const char* complaint) {
  std::fprintf(stderr, "stand-in: %s\n", complaint);
  std::abort();
}

void* cpu_symbol(const char* name) {
  static void* const library = [] {
    // The CPU device refuses to start under another platform's name.
    const std::string platform = std::getenv("HIP_PLATFORM");
    setenv("HIP_PLATFORM", "cpu", 1);
    void* loaded = dlopen(STAND_IN_CPU_DEVICE, RTLD_NOW | RTLD_LOCAL);
    if (loaded == nullptr) die(dlerror());
    int count = 0;
    reinterpret_cast<int (*)(int*)>(dlsym(loaded, "hipGetDeviceCount"))(&count);
    setenv("HIP_PLATFORM", platform.c_str(), 1);
    return loaded;
  }();
  void* symbol = dlsym(library, name);
  if (symbol == nullptr) die(dlerror());
  return symbol;
}

void* admit(void* memory, std::size_t bytes, bool is_hidden) {
  const std::lock_guard lock(guard);
  auto* start = static_cast<char*>(memory);
  reachable[start] = start + bytes;
  return is_hidden ? start + kDeviceBit : start;
}

void expel(const void* memory) {
  const std::lock_guard lock(guard);
  if (reachable.erase(static_cast<const char*>(revealed(memory))) == 0) die("freed twice");
}

void* on_device(const void* address) {
  if (address == nullptr) return nullptr;
  const auto* real = static_cast<const char*>(revealed(address));
  const std::lock_guard lock(guard);
  const auto after = reachable.upper_bound(real);
  if (after == reachable.begin() || std::prev(after)->second < real) {
    die("the device was given host memory, or memory that has been freed");
  }
  return const_cast<char*>(real);
}

void* on_host(const void* address) {
  if (revealed(address) != address) die("the host was given device memory");
  return const_cast<void*>(address);
}

int enqueue(void* stream, std::function<void()> work) {
  struct Queued {
    std::function<void()> work;
    bool is_captured;
  };
  int capture = 0;
  if (stream != nullptr) on_cpu("hipStreamIsCapturing", stream, &capture);
  void (*run)(void*) = [](void* data) {
    auto* queued = static_cast<Queued*>(data);
    queued->work();
    if (!queued->is_captured) delete queued;
  };
  return on_cpu<int>("hipLaunchHostFunc", stream, run, new Queued{std::move(work), capture != 0});
}

const rocjs::cpu::Context& context() {
  static const rocjs::cpu::Context serial{
      .isa = __builtin_cpu_supports("avx2") ? rocjs::cpu::Isa::kAvx2 : rocjs::cpu::Isa::kScalar};
  return serial;
}

}  // namespace stand_in
