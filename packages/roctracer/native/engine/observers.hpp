// What the tracer puts into the libraries' hook points.
#pragma once

#include <rocjs/annotations.h>
#include <rocjs/observer.h>

#include "engine/callbacks.hpp"
#include "engine/thread.hpp"
#include "file/session.hpp"

namespace rocjs::tracer {

extern const RocjsObserver kRuntimeObserver;
void observe_annotation(const RocjsAnnotation* annotation);

// Who is to hear of an operation that the thread begins now.
inline Audience audience_of(const Thread& thread, Domain domain, uint32_t operation) {
  if (thread.muted > 0) return 0;
  Audience audience = subscribers(domain, operation) & running.load(std::memory_order_relaxed);
  if ((audience & bit(kFileSlot)) != 0 && !session_is_recording()) audience &= ~bit(kFileSlot);
  return audience;
}

// Gives the thread's listener, if it wants it, the record that encode(Encoder&) writes.
template <class Encode>
void tell_listener(Thread& thread, Domain domain, const Head& head, bool exit, Encode encode) {
  Listener* listener = thread.listener.get();
  if (listener == nullptr || !listener->wanted[domain][head.operation]) return;
  Encoder& encoder = thread.encoder.clear().block_header(thread.id);
  if (listener->described.lacks(head.signature)) {
    encoder.signature(head.signature);
    listener->described.add(head.signature);
  }
  encode(encoder);
  listener->hear(listener->data, exit, encoder.bytes().data(), encoder.bytes().size());
}

}  // namespace rocjs::tracer
