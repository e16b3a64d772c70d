// What the calls of one function have in common is written once, ahead of the first of them.
#pragma once

#include <rocjs/observer.h>

#include <array>
#include <cstdint>
#include <vector>

#include "engine/subscriptions.hpp"

namespace rocjs::tracer {

// A HIP function's is its HIP_API_ID. A BLAS function has one for each element type that it meets.
using Signature = uint16_t;

constexpr Signature kFirstBlasSignature = kOperations;
constexpr Signature kNoSignature = UINT16_MAX;

// Some call that has this signature. Only its texts and the layout of its shape are to be used.
RocjsLibraryCall blas_signature(Signature signature);

// A thread's cache of the numbers of BLAS calls, by the addresses of their texts.
class BlasNumbers {
 public:
  // Its name, its type and the names of its shape.
  using Texts = std::array<const char*, 3>;

  struct Known {
    Texts texts{};
    uint16_t function = 0;
    Signature signature = kNoSignature;
  };

  const Known& of(const RocjsLibraryCall& call) {
    const Texts texts{call.name, call.type, call.shape_names};
    Known& known = cache_[(address(call.name) + 3 * address(call.type)) % cache_.size()];
    if (known.texts != texts) known = look_up(texts, call);
    return known;
  }

 private:
  static uintptr_t address(const char* text) { return reinterpret_cast<uintptr_t>(text); }
  static Known look_up(const Texts& texts, const RocjsLibraryCall& call);

  std::array<Known, 127> cache_;
};

// The signatures that one reader has been given.
class SignatureSet {
 public:
  [[nodiscard]] bool lacks(Signature signature) const {
    return signature != kNoSignature && (signature >= given_.size() || !given_[signature]);
  }

  void add(Signature signature) {
    if (signature >= given_.size()) given_.resize(size_t{signature} + 1);
    given_[signature] = true;
  }

 private:
  std::vector<bool> given_;
};

}  // namespace rocjs::tracer
