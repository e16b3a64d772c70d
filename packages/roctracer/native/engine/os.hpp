// What the engine asks of the operating system.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace rocjs::tracer::os {

// Nanoseconds on the monotonic clock, which all processes share.
uint64_t now();

uint32_t process_id();
uint32_t thread_id();

// Has the calling thread's end call `destroy(value)`, after its thread_local objects are gone. Null
// cancels that. `destroy` is the same on every call.
void at_thread_exit(void (*destroy)(void*), void* value);

// A symbol of a library that is loaded already, or null.
void* find_symbol(const char* library, const char* name);

// A file without a name, or -1.
int temporary_file();
void close_file(int file);

// Each moves all the bytes, or fails with errno set.
bool write_at(int file, uint64_t position, std::span<const std::byte> bytes);
bool read_at(int file, uint64_t position, std::span<std::byte> bytes);

}  // namespace rocjs::tracer::os
