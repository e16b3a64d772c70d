// An exclusive prefix sum of any length: up and down a tree in each block, then over the blocks.
#include <numeric>
#include <vector>

#include "../kernels/check.h"

constexpr int kThreads = 64;
constexpr int kSpan = 2 * kThreads;

__global__ void scan_spans(unsigned* data, int count, unsigned* totals) {
  __shared__ unsigned tree[kSpan];
  const int base = blockIdx.x * kSpan;
  for (int i = threadIdx.x; i < kSpan; i += kThreads)
    tree[i] = base + i < count ? data[base + i] : 0;
  const auto visit = [&](int stride, auto step) {
    __syncthreads();
    const int right = (threadIdx.x + 1) * 2 * stride - 1;
    if (right < kSpan) step(tree[right - stride], tree[right]);
  };
  for (int stride = 1; stride < kSpan; stride *= 2) {
    visit(stride, [](unsigned& left, unsigned& right) { right += left; });
  }
  if (threadIdx.x == 0) {
    totals[blockIdx.x] = tree[kSpan - 1];
    tree[kSpan - 1] = 0;
  }
  for (int stride = kThreads; stride > 0; stride /= 2) {
    visit(stride, [](unsigned& left, unsigned& right) { left = (right += left) - left; });
  }
  __syncthreads();
  for (int i = threadIdx.x; i < kSpan && base + i < count; i += kThreads) data[base + i] = tree[i];
}

__global__ void add_offsets(unsigned* data, int count, const unsigned* offsets) {
  const int i = blockIdx.x * blockDim.x + threadIdx.x;
  if (i < count) data[i] += offsets[blockIdx.x];
}

void scan(unsigned* data, int count, hipStream_t stream) {
  const int spans = (count + kSpan - 1) / kSpan;
  Managed<unsigned> totals(spans);
  scan_spans<<<spans, kThreads, 0, stream>>>(data, count, totals);
  if (spans == 1) return;
  scan(totals, spans, stream);
  add_offsets<<<spans, kSpan, 0, stream>>>(data, count, totals);
}

int main() {
  hipStream_t stream;
  HIP_OK(hipStreamCreate(&stream));
  for (int count : {1, 128, 129, 50001}) {
    Managed<unsigned> data(count);
    data.randomize(1000);
    std::vector<unsigned> expected(count);
    std::exclusive_scan(data.begin(), data.end(), expected.begin(), 0U);
    scan(data, count, stream);
    FINISH();
    CHECK(std::equal(data.begin(), data.end(), expected.begin()));
  }
  HIP_OK(hipStreamDestroy(stream));
}
