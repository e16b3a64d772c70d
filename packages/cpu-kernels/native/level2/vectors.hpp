// A caller's vectors, and the contiguous copies of them that sweeps work on.
#pragma once

#include <cstddef>
#include <memory>

#include "convert.hpp"
#include "element.hpp"

namespace rocjs::cpu::level2 {

// With a negative increment the first element is the last in memory.
template <class T>
struct Strided {
  T* lowest;
  Index inc;

  [[nodiscard]] T* first(Index n) const { return inc < 0 ? lowest - (n - 1) * inc : lowest; }
};

// Uninitialised elements on a cache line boundary: on the stack if they are few.
template <class T>
class Scratch {
 public:
  explicit Scratch(Index count) {
    std::size_t bytes = count * sizeof(T);
    if (bytes <= sizeof(local_)) return;
    std::size_t space = bytes + kAlignment;
    heap_.reset(new std::byte[space]);
    data_ = heap_.get();
    std::align(kAlignment, bytes, data_, space);
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  [[nodiscard]] T* data() const { return static_cast<T*>(data_); }

 private:
  static constexpr std::size_t kAlignment = 64;
  alignas(kAlignment) std::byte local_[2048];
  std::unique_ptr<std::byte[]> heap_;
  void* data_ = local_;
};

template <class Stored, class T>
void gather(Index n, Strided<Stored> from, T* to) {
  const Stored* first = from.first(n);
  for (Index i = 0; i < n; ++i) to[i] = static_cast<T>(first[i * from.inc]);
}

// A vector as contiguous elements of the type that arithmetic happens in: itself, if it is that.
template <class Stored>
class Contiguous {
  using T = Wide<std::remove_const_t<Stored>>;
  static constexpr bool kWidens = kIsNarrow<std::remove_const_t<Stored>>;

 public:
  Contiguous(Isa isa, Index n, Strided<Stored> vector, bool read = true)
      : isa_(isa), n_(n), vector_(vector), copy_(copied() ? n : 0) {
    if (!copied() || !read) return;
    if constexpr (kWidens) {
      if (vector.inc == 1) {
        ROCJS_FOR_ISA(isa, convert(n, vector.lowest, copy_.data()));
        return;
      }
    }
    gather(n, vector, copy_.data());
  }

  [[nodiscard]] auto* data() const {
    if constexpr (kWidens) {
      return copy_.data();
    } else {
      return copied() ? copy_.data() : vector_.lowest;
    }
  }

  void write_back() const {
    if (!copied()) return;
    if constexpr (kWidens) {
      if (vector_.inc == 1) return ROCJS_FOR_ISA(isa_, convert(n_, copy_.data(), vector_.lowest));
    }
    Stored* first = vector_.first(n_);
    for (Index i = 0; i < n_; ++i) first[i * vector_.inc] = static_cast<Stored>(copy_.data()[i]);
  }

 private:
  [[nodiscard]] bool copied() const { return kWidens || vector_.inc != 1; }

  Isa isa_;
  Index n_;
  Strided<Stored> vector_;
  Scratch<T> copy_;
};

}  // namespace rocjs::cpu::level2
