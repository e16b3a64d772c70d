#include <linux/futex.h>
#include <pthread.h>
#include <sched.h>
#include <sys/syscall.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <string_view>
#include <thread>
#include <vector>

#include "device/cgroup.hpp"
#include "device/os.hpp"
#include "device/system_file.hpp"

namespace rocjs::os {
namespace {

// The CPUs of the affinity mask, in ascending order. Never empty.
std::vector<int> allowed_cpus() {
  constexpr int kMaxCpus = 8 * CPU_SETSIZE;
  cpu_set_t mask[kMaxCpus / CPU_SETSIZE];
  if (sched_getaffinity(0, sizeof mask, mask) != 0) return {0};
  std::vector<int> cpus;
  for (int cpu = 0; cpu < kMaxCpus; ++cpu) {
    if (CPU_ISSET_S(cpu, sizeof mask, mask)) cpus.push_back(cpu);
  }
  return cpus;
}

// The value on the first "key : value" line of a file in /proc.
std::string proc_field(const char* path, std::string_view key) {
  for (const std::string& line : split(read_system_file(path), '\n')) {
    if (!line.starts_with(key)) continue;
    const size_t start = line.find_first_not_of(" \t:", key.size());
    if (start != std::string::npos) return line.substr(start);
  }
  return {};
}

}  // namespace

int usable_cores() {
  return static_cast<int>(std::min<int64_t>(std::ssize(allowed_cpus()), cgroup_limits("").cores));
}

int64_t cache_bytes(int level) {
  const std::string prefix =
      "/sys/devices/system/cpu/cpu" + std::to_string(allowed_cpus().front()) + "/cache/index";
  for (int index = 0;; ++index) {
    const std::string folder = prefix + std::to_string(index);
    const int64_t found = leading_integer(read_system_file(folder + "/level"));
    if (found == 0) break;
    if (found == level && !read_system_file(folder + "/type").starts_with("Instruction")) {
      return leading_integer(read_system_file(folder + "/size")) * 1024;
    }
  }
#ifdef _SC_LEVEL1_DCACHE_SIZE  // Some sandboxes hide /sys; glibc can ask the processor.
  constexpr int kNames[] = {_SC_LEVEL1_DCACHE_SIZE, _SC_LEVEL2_CACHE_SIZE, _SC_LEVEL3_CACHE_SIZE};
  return std::max<int64_t>(sysconf(kNames[level - 1]), 0);
#else
  return 0;
#endif
}

std::string cpu_name() {
  std::string name = proc_field("/proc/cpuinfo", "model name");
  if (!name.empty()) return name;
  utsname system{};  // Most Arm kernels report no model name.
  uname(&system);
  return std::string(system.machine) + " CPU";
}

int cpu_kilohertz() {
  static const int kilohertz = [] {
    const int64_t highest =
        leading_integer(read_system_file("/sys/devices/system/cpu/cpu0/cpufreq/cpuinfo_max_freq"));
    if (highest > 0) return static_cast<int>(highest);
    const int64_t megahertz = leading_integer(proc_field("/proc/cpuinfo", "cpu MHz"));
    return static_cast<int>(1000 * (megahertz > 0 ? megahertz : 1000));
  }();
  return kilohertz;
}

size_t total_memory() {
  return std::min(static_cast<size_t>(sysconf(_SC_PHYS_PAGES)) * page_bytes(),
                  static_cast<size_t>(cgroup_limits("").memory_bytes));
}

size_t available_memory() {
  const int64_t kibibytes = leading_integer(proc_field("/proc/meminfo", "MemAvailable"));
  if (kibibytes > 0) return static_cast<size_t>(kibibytes) * 1024;
  return static_cast<size_t>(sysconf(_SC_AVPHYS_PAGES)) * page_bytes();
}

void futex_wait(std::atomic<uint32_t>& word, uint32_t expected) {
  syscall(SYS_futex, &word, FUTEX_WAIT_PRIVATE, expected, nullptr, nullptr, 0);
}

void futex_wake(std::atomic<uint32_t>& word, int count) {
  syscall(SYS_futex, &word, FUTEX_WAKE_PRIVATE, count, nullptr, nullptr, 0);
}

bool start_thread(const char* name, std::function<void()> body) {
  sigset_t blocked;
  sigset_t previous;
  sigfillset(&blocked);
  for (int fault : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP}) sigdelset(&blocked, fault);
  pthread_sigmask(SIG_BLOCK, &blocked, &previous);  // The new thread inherits the mask.
  bool started = true;
  try {
    std::thread([name, body = std::move(body)] {
      pthread_setname_np(pthread_self(), name);
      body();
    }).detach();
  } catch (const std::exception&) {
    started = false;
  }
  pthread_sigmask(SIG_SETMASK, &previous, nullptr);
  return started;
}

}  // namespace rocjs::os
