// The limits that Linux control groups, version 1 or 2, put on this process.
#pragma once

#include <cstdint>
#include <string>

namespace rocjs::os {

struct CgroupLimits {
  int64_t cores = INT64_MAX;  // the CPU quota, rounded up
  int64_t memory_bytes = INT64_MAX;
};

// Reads <root>/proc and <root>/sys.
CgroupLimits cgroup_limits(const std::string& root);

}  // namespace rocjs::os
