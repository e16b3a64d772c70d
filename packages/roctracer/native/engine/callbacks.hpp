// The two kinds of callback: C's, which hear every thread, and a script's, which hears its own.
#pragma once

#include <roctracer/roctracer.h>

#include <array>
#include <bitset>

#include "engine/encoder.hpp"
#include "engine/subscriptions.hpp"

namespace rocjs::tracer {

// By Domain.
constexpr std::array<activity_domain_t, kDomains> kPublicDomains{
    ACTIVITY_DOMAIN_HIP_API, ACTIVITY_DOMAIN_HIP_OPS, ACTIVITY_DOMAIN_ROCTX, ACTIVITY_DOMAIN_BLAS};

struct Callback {
  activity_rtapi_callback_t function = nullptr;
  void* argument = nullptr;
};

// An empty callback removes the one that was there.
void set_callback(Domain domain, int operation, Callback callback);

// Calls an operation's callback, if it has one, with the data of its domain.
void call_back(Domain domain, uint32_t operation, const void* data);

// Gets each call of its thread as a block.
struct Listener {
  void (*hear)(void* data, bool exit, const std::byte* block, size_t size);
  void* data;
  std::array<std::bitset<kOperations>, kDomains> wanted{};
  SignatureSet described{};
};

// Changes what the calling thread's listener wants.
void listen(Domain domain, int operation, bool on);

}  // namespace rocjs::tracer
