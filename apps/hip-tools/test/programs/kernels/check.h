// What the programs of this folder check their results with. A failed check ends the program.
#pragma once

#include <hip/hip_runtime.h>

#include <initializer_list>

#define CHECK(...)                                                              \
  do {                                                                          \
    if (!(__VA_ARGS__)) {                                                       \
      fprintf(stderr, "%s:%d: failed: %s\n", __FILE__, __LINE__, #__VA_ARGS__); \
      exit(EXIT_FAILURE);                                                       \
    }                                                                           \
  } while (0)

#define HIP_OK(...) CHECK((__VA_ARGS__) == hipSuccess)

// Waits for the launches so far, none of which may have failed.
#define FINISH()                    \
  do {                              \
    HIP_OK(hipGetLastError());      \
    HIP_OK(hipDeviceSynchronize()); \
  } while (0)

// Zeroed memory that both sides use. It cannot be copied, and converts to a pointer.
template <class T>
class Managed {
 public:
  explicit Managed(size_t count) : count_(count) {
    HIP_OK(hipMallocManaged(&data_, count * sizeof(T)));
    HIP_OK(hipMemset(data_, 0, count * sizeof(T)));
  }
  Managed(const Managed&) = delete;
  ~Managed() { HIP_OK(hipFree(data_)); }

  operator T*() const { return data_; }
  T* begin() const { return data_; }
  T* end() const { return data_ + count_; }

  bool starts_with(std::initializer_list<T> expected) const {
    return memcmp(data_, expected.begin(), expected.size() * sizeof(T)) == 0;
  }

  // Whole numbers in [0, limit), the same on every run.
  void randomize(unsigned limit) {
    static unsigned state = 1;
    for (T& value : *this) value = T(((state = state * 1664525 + 1013904223) >> 8) % limit);
  }

 private:
  T* data_ = nullptr;
  size_t count_;
};
