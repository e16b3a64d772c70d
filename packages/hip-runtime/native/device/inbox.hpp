// Threads that take part in queued work: those of streams, and those with a RocjsInbox.
#pragma once

#include <rocjs/extensions.h>

namespace rocjs::device {

// Whether a stream is waiting for what this thread does, so that the thread may not wait for one.
bool& inside_queued_work();

void set_inbox(const RocjsInbox* inbox);
// Whether this thread should stop waiting, to serve its inbox.
bool has_mail();
// False if there was nothing to do.
bool serve_inbox();

}  // namespace rocjs::device
