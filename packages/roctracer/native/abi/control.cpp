// The functions of roctracer.h that have no pool: versions, callbacks, external ids, start and
// stop.
#include "abi/failure.hpp"
#include "abi/operations.hpp"
#include "engine/callbacks.hpp"
#include "engine/os.hpp"
#include "engine/thread.hpp"

using namespace rocjs::tracer;

namespace {

void set(uint32_t domain, uint32_t op, Callback callback) {
  for (const Selected& each : select_ops(domain, op))
    set_callback(each.domain, each.operation, callback);
}

Callback checked(activity_rtapi_callback_t callback, void* arg) {
  return {required(callback, "callback"), arg};
}

}  // namespace

uint32_t roctracer_version_major() { return ROCTRACER_VERSION_MAJOR; }
uint32_t roctracer_version_minor() { return ROCTRACER_VERSION_MINOR; }
uint32_t roctracer_major_version() { return ROCTRACER_VERSION_MAJOR; }
uint32_t roctracer_minor_version() { return ROCTRACER_VERSION_MINOR; }

const char* roctracer_error_string() { return last_failure.text.data(); }

roctracer_status_t roctracer_enable_op_callback(activity_domain_t domain, uint32_t op,
                                                activity_rtapi_callback_t callback, void* arg) {
  return attempt(__func__, [&] { set(domain, op, checked(callback, arg)); });
}

roctracer_status_t roctracer_enable_domain_callback(activity_domain_t domain,
                                                    activity_rtapi_callback_t callback, void* arg) {
  return attempt(__func__, [&] { set(domain, kAnyOp, checked(callback, arg)); });
}

roctracer_status_t roctracer_enable_callback(activity_rtapi_callback_t callback, void* arg) {
  return attempt(__func__, [&] {
    for (const auto domain : kPublicDomains) set(domain, kAnyOp, checked(callback, arg));
  });
}

roctracer_status_t roctracer_disable_op_callback(activity_domain_t domain, uint32_t op) {
  return attempt(__func__, [&] { set(domain, op, {}); });
}

roctracer_status_t roctracer_disable_domain_callback(activity_domain_t domain) {
  return attempt(__func__, [&] { set(domain, kAnyOp, {}); });
}

roctracer_status_t roctracer_disable_callback() {
  return attempt(__func__, [&] {
    for (const auto domain : kPublicDomains) set(domain, kAnyOp, {});
  });
}

roctracer_status_t roctracer_get_timestamp(uint64_t* timestamp) {
  return attempt(__func__, [&] { *required(timestamp, "timestamp") = os::now(); });
}

roctracer_status_t roctracer_activity_push_external_correlation_id(activity_correlation_id_t id) {
  return attempt(__func__, [&] { Thread::own().external_ids.push_back(id); });
}

roctracer_status_t roctracer_activity_pop_external_correlation_id(
    activity_correlation_id_t* last_id) {
  return attempt(__func__, [&] {
    auto& ids = Thread::own().external_ids;
    if (ids.empty()) throw Failure{ROCTRACER_STATUS_ERROR, "this thread has no external id"};
    if (last_id != nullptr) *last_id = ids.back();
    ids.pop_back();
  });
}

void roctracer_start() { set_running(true); }

void roctracer_stop() { set_running(false); }
