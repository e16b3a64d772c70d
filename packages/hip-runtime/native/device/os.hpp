// Everything the device asks of the operating system. A port implements this file alone.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace rocjs::os {

// The cores this process may use: its affinity, capped by its cgroup's quota.
int usable_cores();

// The size of the data cache at a level from 1 to 3, or 0 if unknown.
int64_t cache_bytes(int level);

std::string cpu_name();

// The processor's clock rate, or 1 GHz if unknown. Every call gives the same.
int cpu_kilohertz();

// Physical memory, capped by the cgroup's limit.
size_t total_memory();
size_t available_memory();

// Zeroed pages, huge ones where the size allows. Null on failure.
void* map_pages(size_t bytes);
void unmap_pages(void* address, size_t bytes);

size_t page_bytes();

enum class Protection { kNone, kRead, kReadWrite };

// Addresses with no memory, at `wish` if that is free and aligned. Null on failure.
void* reserve_pages(size_t bytes, size_t alignment, void* wish);

// Each changes pages that the caller has reserved. Blank ones read as zeros.
bool map_file(void* address, size_t bytes, int file, size_t offset, Protection protection);
bool blank_pages(void* address, size_t bytes, Protection protection);
bool protect_pages(void* address, size_t bytes, Protection protection);

// Zeroed memory that can be mapped many times, as a file descriptor. Both give -1 on failure.
int create_memory_file(size_t bytes);
int duplicate_file(int file);
// 0 for anything but such a file.
size_t memory_file_bytes(int file);
void close_file(int file);

// Whether a range lies within the variables or constants of the program or of a loaded library.
bool is_static_data(const void* address, size_t bytes, bool writable);

// Code that has been loaded from memory. Destroying it unloads the code.
class Library {
 public:
  virtual ~Library() = default;
  virtual uintptr_t base() const = 0;
  // An exported symbol of the code's, or of a library that it needs. Null if there is none.
  virtual void* find(const char* symbol) const = 0;
};

// Null on failure, which `error` explains.
std::shared_ptr<Library> load_library(std::string_view image, std::string& error);

// The exported symbol that starts at an address, or "".
std::string symbol_at(const void* address);

// Where the runtime's own library is.
std::string runtime_folder();

std::optional<std::string> read_file(const char* path);

// Runs a program that is on the PATH to its end. If it cannot be started, `errors` says why.
struct ProgramOutput {
  std::string text;
  std::string errors;
};
ProgramOutput run_program(std::vector<std::string> command, std::string_view input);

// Whether the process runs under AddressSanitizer.
bool has_address_sanitizer();

// A fiber's stack, in whole pages that take memory once touched. If it is `guarded`, running off
// its low end faults. Null on failure.
void* map_stack(size_t bytes, bool guarded);
void unmap_stack(void* bottom, size_t bytes);

// If the environment variable names a library, calls a function of it. A library of the same file
// name that is loaded already stands in for it. A failure is reported on standard error.
void call_tool(const char* variable, const char* function);

// Sleeps while `word` holds `expected`. May return early.
void futex_wait(std::atomic<uint32_t>& word, uint32_t expected);
void futex_wake(std::atomic<uint32_t>& word, int count);

// Starts a detached thread that leaves asynchronous signals to the program's own threads.
bool start_thread(const char* name, std::function<void()> body);

}  // namespace rocjs::os
