// The machine and the environment variables, read once, on first use.
#pragma once

#include <hip/hip_runtime_api.h>
#include <rocjs/device_api.h>

#include <string>
#include <vector>

namespace rocjs::device {

constexpr int kMaxDevices = 64;

struct Config {
  hipError_t status = hipSuccess;  // what every call returns if a variable is bad
  std::string error;               // and why
  RocjsCpu cpu{};
  int cores = 1;
  std::vector<int> devices;  // of each visible device, its number among all of them
  size_t memory_bytes = 0;
  size_t spare_bytes = 0;  // how much of that the system had to spare at the start
};

const Config& config();

}  // namespace rocjs::device
