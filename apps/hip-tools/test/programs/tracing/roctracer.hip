// flags: -O0 -lroctx64 -lroctracer64
// Callbacks and pools see calls, kernels, copies and ranges, from any number of threads.
#include <roctracer/roctracer_ext.h>
#include <roctracer_hip.h>
#include <roctracer_roctx.h>

#include <string>
#include <thread>
#include <vector>

#include "../kernels/check.h"

#define OK(...) CHECK((__VA_ARGS__) == ROCTRACER_STATUS_SUCCESS)

__global__ void twice(int* values) { values[threadIdx.x] *= 2; }

std::string seen;
std::vector<roctracer_record_t> records;
int allocations = 0;

void on_call(uint32_t domain, uint32_t op, const void* data, void* arg) {
  CHECK(arg == &seen);
  if (domain == ACTIVITY_DOMAIN_ROCTX) {
    seen += static_cast<const roctx_api_data_t*>(data)->args.message;
    return;
  }
  const auto& call = *static_cast<const hip_api_data_t*>(data);
  CHECK(op == HIP_API_ID_hipMalloc && call.args.hipMalloc.size == 256);
  seen += call.phase == ACTIVITY_API_PHASE_ENTER ? "(" : ")";
  CHECK((*call.args.hipMalloc.ptr != nullptr) == (call.phase == ACTIVITY_API_PHASE_EXIT));
}

void on_buffer(const char* begin, const char* end, void*) {
  for (auto* record = (const roctracer_record_t*)begin; record < (const roctracer_record_t*)end;) {
    records.push_back(*record);
    OK(roctracer_next_record(record, &record));
  }
}

void allocate(char** memory, size_t size, void*) {
  allocations += size > 0 ? 1 : -1;
  free(*memory);
  *memory = size > 0 ? (char*)malloc(size) : nullptr;
}

const roctracer_record_t& named(const std::string& name) {
  for (const auto& record : records) {
    if (name == roctracer_op_string(record.domain, record.op, record.kind)) return record;
  }
  fprintf(stderr, "no record of %s\n", name.c_str());
  exit(EXIT_FAILURE);
}

int* check_callbacks() {
  int* values = nullptr;
  OK(roctracer_enable_op_callback(ACTIVITY_DOMAIN_HIP_API, HIP_API_ID_hipMalloc, on_call, &seen));
  OK(roctracer_enable_domain_callback(ACTIVITY_DOMAIN_ROCTX, on_call, &seen));
  CHECK(roctxRangePush("a") == 0 && roctxRangePush("b") == 1);
  HIP_OK(hipMalloc(&values, 256));
  CHECK(roctxRangePop() == 1 && roctxRangePop() == 0 && roctxRangePop() == -1);
  roctracer_stop();
  roctxMark("stopped");
  roctracer_start();
  roctxMark("c");
  CHECK(seen == "ab()c");

  OK(roctracer_enable_callback([](uint32_t, uint32_t, const void*, void*) { throw 1; }, nullptr));
  HIP_OK(hipMemset(values, 0, 256));
  OK(roctracer_disable_callback());
  return values;
}

void check_records(int* values) {
  int host[64];
  OK(roctracer_activity_push_external_correlation_id(77));
  twice<<<1, 64>>>(values);
  OK(roctracer_activity_pop_external_correlation_id(nullptr));
  HIP_OK(hipMemcpy(host, values, sizeof(host), hipMemcpyDeviceToHost));
  OK(roctracer_flush_activity());
  const auto &launch = named("hipLaunchKernel"), &kernel = named("KernelExecution");
  CHECK(kernel.op == HIP_OP_ID_DISPATCH && std::string(kernel.kernel_name) == "twice(int*)");
  CHECK(kernel.correlation_id == launch.correlation_id && kernel.begin_ns >= launch.begin_ns);
  CHECK(&named("EXTERN_ID") + 1 == &launch && named("EXTERN_ID").external_id == 77);
  CHECK(named("CopyDeviceToHost").bytes == 256);
  CHECK(named("CopyDeviceToHost").correlation_id == named("hipMemcpy").correlation_id);
  CHECK(records.size() == 5);
}

void check_threads() {
  records.clear();
  std::vector<std::thread> threads;
  for (int i = 0; i < 4; ++i) {
    threads.emplace_back([] {
      for (int device, call = 0; call < 250000; ++call) HIP_OK(hipGetDevice(&device));
    });
  }
  for (int i = 0; i < 100; ++i) OK(roctracer_flush_activity());
  for (auto& thread : threads) thread.join();
  OK(roctracer_flush_activity());
  CHECK(records.size() == 1000000);
}

int main() {
  int* values = check_callbacks();
  CHECK(roctracer_enable_activity() == ROCTRACER_STATUS_UNINIT);
  CHECK(strstr(roctracer_error_string(), "no default pool") != nullptr);

  roctracer_properties_t properties{0, 1 << 16, allocate, nullptr, on_buffer, nullptr};
  OK(roctracer_open_pool(&properties));
  CHECK(roctracer_open_pool(&properties) == ROCTRACER_STATUS_ERROR);
  CHECK(roctracer_enable_op_activity(ACTIVITY_DOMAIN_ROCTX, 9) == ROCTRACER_STATUS_BAD_PARAMETER);
  CHECK(roctracer_enable_domain_activity(activity_domain_t(9)) == ROCTRACER_STATUS_BAD_DOMAIN);
  OK(roctracer_enable_activity());
  check_records(values);
  check_threads();
  OK(roctracer_close_pool());
  CHECK(allocations == 0 && roctracer_default_pool() == nullptr);
}
