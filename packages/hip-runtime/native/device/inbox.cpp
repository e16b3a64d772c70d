#include "device/inbox.hpp"

namespace rocjs::device {
namespace {

thread_local RocjsInbox own_inbox{};

}  // namespace

bool& inside_queued_work() {
  thread_local bool inside = false;
  return inside;
}

void set_inbox(const RocjsInbox* inbox) { own_inbox = inbox != nullptr ? *inbox : RocjsInbox{}; }

bool has_mail() {
  return own_inbox.has_mail != nullptr && !inside_queued_work() &&
         own_inbox.has_mail(own_inbox.data) != 0;
}

bool serve_inbox() {
  if (!has_mail()) return false;
  inside_queued_work() = true;
  own_inbox.serve(own_inbox.data);
  inside_queued_work() = false;
  return true;
}

}  // namespace rocjs::device
