#include "device/config.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdlib>
#include <numeric>
#include <optional>
#include <string_view>

#include "device/isa.hpp"
#include "device/os.hpp"
#include "device/system_file.hpp"

namespace rocjs::device {
namespace {

constexpr int kMaxThreads = 4096;

// In the order of RocjsIsa.
constexpr std::array<std::string_view, 4> kIsaNames = {"scalar", "neon", "avx2", "avx512"};

std::string trimmed(std::string text) {
  constexpr const char* kSpace = " \t\r\n";
  text.erase(text.find_last_not_of(kSpace) + 1);
  text.erase(0, text.find_first_not_of(kSpace));
  return text;
}

// A variable's value in lower case, without surrounding space. Empty means unset.
std::string variable(const char* name) {
  const char* raw = std::getenv(name);
  std::string value = trimmed(raw != nullptr ? raw : "");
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
                   "', but this program was built for the CPU device; unset it, or set it to 'cpu'";
  } else if (!value.empty() && value != "cpu") {
    reject(config, "HIP_PLATFORM", "'cpu', 'amd' or 'nvidia'");
  }
}

std::optional<int> parse_integer(std::string_view text) {
  int value = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  return error == std::errc() && stop == end ? std::optional(value) : std::nullopt;
}

int read_count(Config& config, const char* name, int fallback, int highest) {
  const std::string text = variable(name);
  if (text.empty()) return fallback;
  const int count = parse_integer(text).value_or(0);
  if (count >= 1 && count <= highest) return count;
  reject(config, name, "an integer from 1 to " + std::to_string(highest));
  return fallback;
}

// Keeps the devices that a list names, in its order. As in HIP, the list ends at the first entry
// that names no further device.
void select_devices(Config& config, const char* name) {
  const std::string list = variable(name);
  if (list.empty() || config.devices.empty()) return;
  std::vector<int> chosen;
  for (const std::string& entry : os::split(list, ',')) {
    const int index = parse_integer(trimmed(entry)).value_or(-1);
    if (index < 0 || index >= std::ssize(config.devices)) break;
    if (std::ranges::count(chosen, config.devices[index]) != 0) break;
    chosen.push_back(config.devices[index]);
  }
  if (chosen.empty()) {
    config.status = hipErrorNoDevice;
    config.error = name + (" is '" + list) + "', which leaves no device: they are numbered 0 to " +
                   std::to_string(config.devices.size() - 1) + ", and ROCJS_CPU_DEVICES adds more";
  }
  config.devices = std::move(chosen);
}

void read_devices(Config& config) {
  config.devices.resize(read_count(config, "ROCJS_CPU_DEVICES", 1, kMaxDevices));
  std::iota(config.devices.begin(), config.devices.end(), 0);
  if (config.status != hipSuccess) return;
  select_devices(config, "ROCR_VISIBLE_DEVICES");
  select_devices(config, "HIP_VISIBLE_DEVICES");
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
  read_devices(config);
  read_isa(config);
  config.cpu.threads = read_count(config, "ROCJS_NUM_THREADS", config.cores, kMaxThreads);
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
