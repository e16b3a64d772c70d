#include <dlfcn.h>
#include <fcntl.h>
#include <pthread.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <ctime>
#include <string>

#include "engine/os.hpp"

namespace rocjs::tracer::os {
namespace {

template <class Byte, class Transfer>
bool transfer_all(Transfer transfer, int file, uint64_t position, std::span<Byte> bytes) {
  while (!bytes.empty()) {
    const ssize_t moved = transfer(file, bytes.data(), bytes.size(), static_cast<off_t>(position));
    if (moved < 0 && errno == EINTR) continue;
    if (moved <= 0) return false;
    position += moved;
    bytes = bytes.subspan(moved);
  }
  return true;
}

}  // namespace

uint64_t now() {
  timespec time{};
  clock_gettime(CLOCK_MONOTONIC, &time);
  return static_cast<uint64_t>(time.tv_sec) * 1'000'000'000 + time.tv_nsec;
}

uint32_t process_id() { return static_cast<uint32_t>(getpid()); }

uint32_t thread_id() { return static_cast<uint32_t>(syscall(SYS_gettid)); }

void at_thread_exit(void (*destroy)(void*), void* value) {
  static const pthread_key_t key = [&] {
    pthread_key_t created{};
    pthread_key_create(&created, destroy);
    return created;
  }();
  pthread_setspecific(key, value);
}

void* find_symbol(const char* library, const char* name) {
  void* handle = dlopen(library, RTLD_LAZY | RTLD_NOLOAD);
  return handle == nullptr ? nullptr : dlsym(handle, name);
}

int temporary_file() {
  const char* folder = secure_getenv("TMPDIR");
  std::string path = folder != nullptr && *folder != '\0' ? folder : "/tmp";
  path += "/roctracer-XXXXXX";
  const int file = mkostemp(path.data(), O_CLOEXEC);
  if (file >= 0) unlink(path.c_str());
  return file;
}

void close_file(int file) { close(file); }

bool write_at(int file, uint64_t position, std::span<const std::byte> bytes) {
  return transfer_all(pwrite, file, position, bytes);
}

bool read_at(int file, uint64_t position, std::span<std::byte> bytes) {
  return transfer_all(pread, file, position, bytes);
}

}  // namespace rocjs::tracer::os
