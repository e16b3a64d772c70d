// Allocations, streams and events, each tied to a JavaScript object: it is destroyed on request,
// when that object is collected, or when its thread ends.
#include <algorithm>
#include <memory>
#include <unordered_set>
#include <utility>
#include <vector>

#include "marshal.hpp"

namespace rocjs::addon {
namespace {

// What a small resource is said to weigh, so that dropping many of them brings a collection on.
constexpr int64_t kMinimumWeight = 1024;
constexpr int64_t kSweepWeight = int64_t{16} << 20;

struct Resource;

// The live resources of one JavaScript thread.
struct Ledger {
  std::unordered_set<Resource*> live;
  int64_t weight_since_sweep = 0;
};
using LedgerShare = std::shared_ptr<Ledger>;

struct Resource {
  LedgerShare ledger;
  void* handle;
  Destroy destroy;
  int64_t weight;
  RocjsAllocation* block;
  napi_ref owner = nullptr;  // weak

  hipError_t release(napi_env env) {
    if (ledger->live.erase(this) == 0) return hipErrorInvalidHandle;
    int64_t total = 0;
    napi_adjust_external_memory(env, -weight, &total);
    const hipError_t status = destroy(handle);
    rocjsDeviceApi()->release(block);
    return status;
  }

  bool is_orphan(napi_env env) const {
    const Napi::HandleScope scope(env);
    napi_value object = nullptr;
    return napi_get_reference_value(env, owner, &object) == napi_ok && object == nullptr;
  }
};

const LedgerShare& ledger_of(Napi::Env env) { return *env.GetInstanceData<LedgerShare>(); }

void finalize(napi_env env, void* data, void*) {
  const std::unique_ptr<Resource> resource(static_cast<Resource*>(data));
  resource->release(env);
  napi_delete_reference(env, resource->owner);
}

// (owner, flags)
template <class Handle, auto Create, auto CreateWithFlags, hipError_t (*Retire)(Handle)>
Napi::Value create(Call call) {
  Handle handle = nullptr;
  const auto flags = static_cast<unsigned>(integer(call[1]));
  const hipError_t status = flags == 0 ? Create(&handle) : CreateWithFlags(&handle, flags);
  return adopt_made<Retire>(call, status, handle);
}

Resource& owned_by(const Napi::Value& owner) {
  void* resource = nullptr;
  if (napi_unwrap(owner.Env(), owner, &resource) != napi_ok) throw Napi::Error::New(owner.Env());
  return *static_cast<Resource*>(resource);
}

// (owner)
Napi::Value release(Call call) { return result(call, owned_by(call[0]).release(call.Env())); }

Napi::Value owners(Call call) {
  auto found = Napi::Array::New(call.Env());
  for (const Resource* resource : ledger_of(call.Env())->live) {
    napi_value owner = nullptr;
    if (napi_get_reference_value(call.Env(), resource->owner, &owner) == napi_ok &&
        owner != nullptr) {
      found.Set(found.Length(), owner);
    }
  }
  return found;
}

}  // namespace

Napi::Value adopt(Call call, void* handle, Destroy destroy, size_t bytes, RocjsAllocation* block) {
  const Napi::Env env = call.Env();
  const LedgerShare& ledger = ledger_of(env);
  const int64_t weight = std::max(static_cast<int64_t>(bytes), kMinimumWeight);
  auto* resource = new Resource{ledger, handle, destroy, weight, block};
  if (napi_wrap(env, call[0], resource, finalize, nullptr, &resource->owner) != napi_ok) {
    delete resource;
    destroy(handle);
    rocjsDeviceApi()->release(block);
    throw Napi::Error::New(env);
  }
  ledger->live.insert(resource);
  Napi::MemoryManagement::AdjustExternalMemory(env, weight);
  // The wait grows with the ledger, which keeps the cost of sweeping in proportion.
  ledger->weight_since_sweep += weight;
  if (ledger->weight_since_sweep > kSweepWeight + std::ssize(ledger->live) * kMinimumWeight) {
    release_orphans(env);
  }
  return result(call, hipSuccess, as_number(handle));
}

void disown(const Napi::Value& owner) {
  owned_by(owner).destroy = [](void*) { return hipSuccess; };
}

// Finalizers run only when the event loop turns, which a long computation never lets it do. This
// releases what the collector has found dead in the meantime.
void release_orphans(Napi::Env env) {
  Ledger& ledger = *ledger_of(env);
  ledger.weight_since_sweep = 0;
  // Listed first: a tracing callback may add to the ledger during a release.
  std::vector<Resource*> orphans;
  for (Resource* resource : ledger.live) {
    if (resource->is_orphan(env)) orphans.push_back(resource);
  }
  for (Resource* orphan : orphans) orphan->release(env);
}

void export_ownership(Napi::Object exports) {
  exports.Env().SetInstanceData(new LedgerShare(std::make_shared<Ledger>()));
  define(exports, "streamCreate",
         create<hipStream_t, hipStreamCreate, hipStreamCreateWithFlags, hipStreamDestroy>);
  define(exports, "eventCreate",
         create<hipEvent_t, hipEventCreate, hipEventCreateWithFlags, hipEventDestroy>);
  define(exports, "release", release);
  define(exports, "owners", owners);
}

}  // namespace rocjs::addon
