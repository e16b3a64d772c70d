// The stand-ins' GPU: the CPU device, with memory that the host cannot read. A device address is a
// real one with a bit set that makes it no address at all, so a missed copy ends the process.
#pragma once

#include <cstdint>
#include <functional>
#include <type_traits>

#ifdef STAND_IN_AMD
#include <hip/hip_runtime_api.h>
#define RUNTIME(name) hip##name
#else
#include <cuda.h>
#include <cuda_runtime_api.h>
#define RUNTIME(name) cuda##name
#endif

#include "rocjs/cpu/context.hpp"

namespace stand_in {

constexpr std::uintptr_t kDeviceBit = std::uintptr_t{1} << 50;

[[noreturn]] void die(const char* complaint);

// A function of the CPU device's library.
void* cpu_symbol(const char* name);

// Makes memory reachable by the device, and gives the address that the program gets.
void* admit(void* memory, std::size_t bytes, bool is_hidden);
void expel(const void* memory);

// The real address of memory that a GPU could reach now. Null stays null.
void* on_device(const void* address);
void* on_host(const void* address);

// Runs `work` in stream order, or at each launch of the graph that is being captured.
int enqueue(void* stream, std::function<void()> work);

const rocjs::cpu::Context& context();

// See twin.cpp.
void note_kernels(void* module);
unsigned parameter_count(const void* function);
bool is_pointer(const void* function, unsigned parameter);

template <class T>
T revealed(T value) {
  if constexpr (std::is_pointer_v<T> || std::is_same_v<T, unsigned long long>) {
    // NOLINTNEXTLINE(google-readability-casting): pointers, function pointers and integers
    const auto bits = (std::uintptr_t)value;
    return bits >> 50 == 1 ? (T)(bits ^ kDeviceBit) : value;
  } else {
    return value;
  }
}

template <class Result = RUNTIME(Error_t), class... Values>
Result on_cpu(const char* name, Values... values) {
  return reinterpret_cast<Result (*)(Values...)>(cpu_symbol(name))(revealed(values)...);
}

}  // namespace stand_in
