#include "device/config.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdlib>
#include <string_view>

#include "device/isa.hpp"
#include "device/os.hpp"

namespace rocjs::device {
namespace {

constexpr int kMaxThreads = 4096;

// In the order of RocjsIsa.
constexpr std::array<std::string_view, 4> kIsaNames = {"scalar", "neon", "avx2", "avx512"};

// A variable's value in lower case, without surrounding space. Empty means unset.
std::string variable(const char* name) {
  constexpr const char* kSpace = " \t\r\n";
  const char* raw = std::getenv(name);
  std::string value = raw != nullptr ? raw : "";
  value.erase(value.find_last_not_of(kSpace) + 1);
  value.erase(0, value.find_first_not_of(kSpace));
  for (char& letter : value) {
    if (letter >= 'A' && letter <= 'Z') letter += 'a' - 'A';
  }
  return value;
}

void reject(Config& config, const char* name, const std::string& expected) {
  config.status = hipErrorInvalidValue;
  config.error = name + (" must be " + expected) + ", got '" + std::getenv(name) + "'";
}

void read_platform(Config& config) {
  const std::string value = variable("HIP_PLATFORM");
  if (value == "amd" || value == "nvidia") {
    config.status = hipErrorNotSupported;
    config.error = "HIP_PLATFORM is '" + value +
                   "', but this version has only the CPU device; unset it, or set it to 'cpu'";
  } else if (!value.empty() && value != "cpu") {
    reject(config, "HIP_PLATFORM", "'cpu', 'amd' or 'nvidia'");
  }
}

void read_threads(Config& config) {
  int& threads = config.cpu.threads;
  threads = config.cores;
  const std::string value = variable("ROCJS_NUM_THREADS");
  if (value.empty()) return;
  const char* end = value.data() + value.size();
  const auto [stop, error] = std::from_chars(value.data(), end, threads);
  if (error != std::errc() || stop != end || threads < 1 || threads > kMaxThreads) {
    reject(config, "ROCJS_NUM_THREADS", "an integer from 1 to " + std::to_string(kMaxThreads));
  }
}

void read_isa(Config& config) {
  const std::string value = variable("ROCJS_ISA");
  const auto* name = std::ranges::find(kIsaNames, value.empty() ? kIsaNames.back() : value);
  if (name == kIsaNames.end()) {
    return reject(config, "ROCJS_ISA", "'avx512', 'avx2', 'neon' or 'scalar'");
  }
  const IsaChoice choice = detect_isa(static_cast<RocjsIsa>(name - kIsaNames.begin()));
  config.cpu.isa = choice.isa;
  config.cpu.features = choice.features;
}

Config read_config() {
  Config config;
  config.cores = os::usable_cores();
  config.memory_bytes = os::total_memory();
  config.spare_bytes = std::min(config.memory_bytes, os::available_memory());
  config.cpu.l1_bytes = os::cache_bytes(1);
  config.cpu.l2_bytes = os::cache_bytes(2);
  config.cpu.l3_bytes = os::cache_bytes(3);
  read_isa(config);
  read_threads(config);
  read_platform(config);
  return config;
}

}  // namespace

// Like every singleton here it is never destroyed: threads may be at work while the process exits.
const Config& config() {
  static const Config& instance = *new Config(read_config());
  return instance;
}

}  // namespace rocjs::device
