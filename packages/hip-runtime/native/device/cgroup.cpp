#include "device/cgroup.hpp"

#include <algorithm>

#include "device/system_file.hpp"

namespace rocjs::os {
namespace {

// "No limit" is spelled "max" or -1, and a missing file reads as 0.
void tighten(int64_t& limit, int64_t value) {
  if (value > 0) limit = std::min(limit, value);
}

void tighten_cores(CgroupLimits& limits, const std::string& quota, const std::string& period) {
  const int64_t length = leading_integer(period);
  if (length > 0) tighten(limits.cores, (leading_integer(quota) + length - 1) / length);
}

void apply_group(CgroupLimits& limits, const std::string& controller, const std::string& folder) {
  const auto read = [&](const char* name) { return read_system_file(folder + "/" + name); };
  if (controller.empty()) {  // version 2
    const auto quota = split(read("cpu.max"), ' ');
    tighten_cores(limits, quota.front(), quota.back());
    tighten(limits.memory_bytes, leading_integer(read("memory.max")));
  } else if (controller == "cpu") {
    tighten_cores(limits, read("cpu.cfs_quota_us"), read("cpu.cfs_period_us"));
  } else if (controller == "memory") {
    tighten(limits.memory_bytes, leading_integer(read("memory.limit_in_bytes")));
  }
}

}  // namespace

CgroupLimits cgroup_limits(const std::string& root) {
  CgroupLimits limits;
  // Each line is "id:controllers:path".
  for (const std::string& line : split(read_system_file(root + "/proc/self/cgroup"), '\n')) {
    const auto fields = split(line, ':');
    if (fields.size() < 3) continue;
    const std::string path = line.substr(fields[0].size() + fields[1].size() + 2);
    for (const std::string& controller : split(fields[1], ',')) {
      // Every ancestor's limit applies. In a container, the mount point is itself the group.
      std::string folder = root + "/sys/fs/cgroup/";
      folder += controller;
      for (const std::string& step : split(path, '/')) {
        folder += "/" + step;
        apply_group(limits, controller, folder);
      }
    }
  }
  return limits;
}

}  // namespace rocjs::os
