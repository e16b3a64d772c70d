// The pools of roctracer.h.
#include <roctracer/roctracer_ext.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <utility>

#include "abi/consumer.hpp"
#include "abi/failure.hpp"
#include "abi/operations.hpp"
#include "engine/callbacks.hpp"
#include "engine/guarded.hpp"
#include "engine/os.hpp"

using namespace rocjs::tracer;

namespace {

void default_allocator(char** memory, size_t size, void* /*arg*/) {
  std::free(*memory);
  *memory = size == 0 ? nullptr : static_cast<char*>(std::malloc(size));
}

activity_record_t record_of(const Entry& entry, uint32_t process_id) {
  const auto& [domain, thread_id, head, operation, counts, message] = entry;
  const auto [op, kind] = public_op(entry);
  activity_record_t record{};
  record.domain = kPublicDomains[domain];
  record.kind = kind;
  record.op = op;
  record.correlation_id = head.id;
  record.begin_ns = head.begin;
  record.end_ns = head.end;
  if (domain == kHipOps) {
    record.device_id = operation.device;
    record.queue_id = operation.stream;
    record.bytes = operation.bytes;
  } else {
    record.process_id = process_id;
    record.thread_id = thread_id;
  }
  if (operation.name != nullptr) {
    record.kernel_name = kernel_names().name(kernel_names().id(operation.name));
  }
  if (operation.call.name != nullptr) record.blas = &operation.call;
  if (message != nullptr) record.mark_message = message;
  return record;
}

// The user's memory, in which records are handed over.
class Buffer {
 public:
  explicit Buffer(const roctracer_properties_t& properties)
      : properties_(properties),
        capacity_(std::max<size_t>(properties.buffer_size / sizeof(activity_record_t), 1)) {
    required(properties.buffer_callback_fun, "buffer_callback_fun");
    if (properties_.alloc_fun == nullptr) properties_.alloc_fun = default_allocator;
    properties_.alloc_fun(&memory_, capacity_ * sizeof(activity_record_t), properties_.alloc_arg);
    if (memory_ == nullptr) throw Failure{kGeneralFailure, "cannot allocate the buffer"};
  }
  Buffer(const Buffer&) = delete;
  Buffer& operator=(const Buffer&) = delete;
  ~Buffer() { properties_.alloc_fun(&memory_, 0, properties_.alloc_arg); }

  void deliver(std::span<const Entry> entries) {
    const uint32_t process_id = os::process_id();
    count_ = 0;
    for (const Entry& entry : entries) {
      if (entry.head.external_id) {
        activity_record_t link{};
        link.domain = ACTIVITY_DOMAIN_EXT_API;
        link.op = ACTIVITY_EXT_OP_EXTERN_ID;
        link.correlation_id = entry.head.id;
        link.external_id = *entry.head.external_id;
        add(link);
      }
      add(record_of(entry, process_id));
    }
    if (count_ > 0) hand_over();
  }

 private:
  void add(const activity_record_t& record) {
    reinterpret_cast<activity_record_t*>(memory_)[count_++] = record;
    if (count_ == capacity_) hand_over();
  }

  void hand_over() {
    const char* end = memory_ + count_ * sizeof(activity_record_t);
    count_ = 0;
    guarded(
        [&] { properties_.buffer_callback_fun(memory_, end, properties_.buffer_callback_arg); });
  }

  roctracer_properties_t properties_;
  const size_t capacity_;
  char* memory_ = nullptr;
  size_t count_ = 0;
};

// No callback runs while its lock is held.
class Pools {
 public:
  void open(const roctracer_properties_t* properties, roctracer_pool_t** handle) {
    const auto buffer = std::make_shared<Buffer>(*required(properties, "properties"));
    const auto consumer = Consumer::open(properties->buffer_size, true,
                                         [=](auto entries) { buffer->deliver(entries); });
    const std::lock_guard lock(mutex_);
    if (handle == nullptr && default_ != nullptr) {
      throw Failure{ROCTRACER_STATUS_ERROR, "a default pool is open already"};
    }
    open_[consumer.get()] = consumer;
    *(handle != nullptr ? handle : &default_) = consumer.get();
  }

  std::shared_ptr<Consumer> find(roctracer_pool_t* handle) {
    const std::lock_guard lock(mutex_);
    return locate(handle)->second;
  }

  std::shared_ptr<Consumer> remove(roctracer_pool_t* handle) {
    const std::lock_guard lock(mutex_);
    const auto removed = open_.extract(locate(handle));
    if (removed.key() == default_) default_ = nullptr;
    return removed.mapped();
  }

  roctracer_pool_t* exchange_default(roctracer_pool_t* handle) {
    const std::lock_guard lock(mutex_);
    return std::exchange(default_, handle != nullptr ? locate(handle)->first : default_);
  }

  // Sends an operation's records to one pool, or to none.
  void route(uint32_t domain, uint32_t op, const std::shared_ptr<Consumer>& to) {
    const auto selected = select_ops(domain, op);
    const std::lock_guard lock(mutex_);
    for (const auto& [handle, consumer] : open_) {
      for (const Selected& each : selected) {
        consumer->pool().subscribe(each.domain, each.operation, consumer == to);
      }
    }
  }

 private:
  using Open = std::map<roctracer_pool_t*, std::shared_ptr<Consumer>>;

  Open::iterator locate(roctracer_pool_t* handle) {
    const auto found = open_.find(handle != nullptr ? handle : default_);
    if (found != open_.end()) return found;
    if (handle == nullptr) throw Failure{ROCTRACER_STATUS_UNINIT, "no default pool is open"};
    throw Failure{ROCTRACER_STATUS_BAD_PARAMETER, "pool is not an open pool"};
  }

  std::mutex mutex_;
  Open open_;
  roctracer_pool_t* default_ = nullptr;
};

Pools& pools() {
  static auto& instance = *new Pools;
  return instance;
}

void route_all(const std::shared_ptr<Consumer>& to) {
  for (const auto domain : kPublicDomains) pools().route(domain, kAnyOp, to);
}

}  // namespace

roctracer_status_t roctracer_open_pool(const roctracer_properties_t* properties) {
  return attempt(__func__, [&] { pools().open(properties, nullptr); });
}

roctracer_status_t roctracer_open_pool_expl(const roctracer_properties_t* properties,
                                            roctracer_pool_t** pool) {
  return attempt(__func__, [&] { pools().open(properties, pool); });
}

roctracer_status_t roctracer_close_pool() { return roctracer_close_pool_expl(nullptr); }

roctracer_status_t roctracer_close_pool_expl(roctracer_pool_t* pool) {
  if (pool == nullptr && roctracer_default_pool() == nullptr) return ROCTRACER_STATUS_SUCCESS;
  return attempt(__func__, [&] { pools().remove(pool)->close(); });
}

roctracer_pool_t* roctracer_default_pool() { return roctracer_default_pool_expl(nullptr); }

roctracer_pool_t* roctracer_default_pool_expl(roctracer_pool_t* pool) {
  roctracer_pool_t* before = nullptr;
  attempt(__func__, [&] { before = pools().exchange_default(pool); });
  return before;
}

roctracer_status_t roctracer_enable_op_activity(activity_domain_t domain, uint32_t op) {
  return attempt(__func__, [&] { pools().route(domain, op, pools().find(nullptr)); });
}

roctracer_status_t roctracer_enable_op_activity_expl(activity_domain_t domain, uint32_t op,
                                                     roctracer_pool_t* pool) {
  return attempt(__func__, [&] { pools().route(domain, op, pools().find(pool)); });
}

roctracer_status_t roctracer_enable_domain_activity(activity_domain_t domain) {
  return attempt(__func__, [&] { pools().route(domain, kAnyOp, pools().find(nullptr)); });
}

roctracer_status_t roctracer_enable_domain_activity_expl(activity_domain_t domain,
                                                         roctracer_pool_t* pool) {
  return attempt(__func__, [&] { pools().route(domain, kAnyOp, pools().find(pool)); });
}

roctracer_status_t roctracer_enable_activity() {
  return attempt(__func__, [&] { route_all(pools().find(nullptr)); });
}

roctracer_status_t roctracer_enable_activity_expl(roctracer_pool_t* pool) {
  return attempt(__func__, [&] { route_all(pools().find(pool)); });
}

roctracer_status_t roctracer_disable_op_activity(activity_domain_t domain, uint32_t op) {
  return attempt(__func__, [&] { pools().route(domain, op, nullptr); });
}

roctracer_status_t roctracer_disable_domain_activity(activity_domain_t domain) {
  return attempt(__func__, [&] { pools().route(domain, kAnyOp, nullptr); });
}

roctracer_status_t roctracer_disable_activity() {
  return attempt(__func__, [&] { route_all(nullptr); });
}

roctracer_status_t roctracer_flush_activity() { return roctracer_flush_activity_expl(nullptr); }

roctracer_status_t roctracer_flush_activity_expl(roctracer_pool_t* pool) {
  if (pool == nullptr && roctracer_default_pool() == nullptr) return ROCTRACER_STATUS_SUCCESS;
  return attempt(__func__, [&] { pools().find(pool)->flush(); });
}

roctracer_status_t roctracer_next_record(const activity_record_t* record,
                                         const activity_record_t** next) {
  return attempt(__func__, [&] { *required(next, "next") = required(record, "record") + 1; });
}
