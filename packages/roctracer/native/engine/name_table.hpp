// Numbers names as they are met, and keeps them.
#pragma once

#include <cstdint>
#include <deque>
#include <mutex>
#include <string>
#include <string_view>
#include <unordered_map>

namespace rocjs::tracer {

class NameTable {
 public:
  uint64_t id(std::string_view name) {
    const std::lock_guard lock(mutex_);
    if (const auto found = ids_.find(name); found != ids_.end()) return found->second;
    const uint64_t id = names_.size();
    ids_.emplace(names_.emplace_back(name), id);
    return id;
  }

  // Null if no name has that number yet.
  const char* name(uint64_t id) {
    const std::lock_guard lock(mutex_);
    return id < names_.size() ? names_[id].c_str() : nullptr;
  }

 private:
  std::mutex mutex_;
  std::deque<std::string> names_;
  std::unordered_map<std::string_view, uint64_t> ids_;
};

}  // namespace rocjs::tracer
