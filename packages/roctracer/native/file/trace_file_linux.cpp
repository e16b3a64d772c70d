#include <fcntl.h>
#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <thread>
#include <utility>

#include "engine/format.hpp"
#include "engine/guarded.hpp"
#include "engine/os.hpp"
#include "file/trace_file.hpp"

namespace rocjs::tracer {

// As src/trace/trace-file.ts reads it.
struct TraceFile::Header {
  std::array<char, 8> magic;
  uint32_t version;
  uint32_t first_block;
  uint32_t process_id;
  uint32_t parent_id;
  uint64_t start_time;
  uint64_t wall_time;
  uint64_t dropped;
  uint64_t end;  // of the last block
  uint32_t command_bytes;
  std::array<char, 4036> command;
};

namespace {

constexpr uint32_t kTraceVersion = 1;
// A thread's blocks double from one page, so that many short threads make a small file.
constexpr size_t kLargestFileBlock = size_t{512} << 10;

constexpr size_t kPreparedAhead = 4 * kLargestFileBlock;

// Never written, and so takes no memory.
std::array<std::byte, kLargestFileBlock> zeros;

size_t whole_pages(size_t bytes) {
  const auto page = static_cast<size_t>(sysconf(_SC_PAGESIZE));
  return (bytes + page - 1) / page * page;
}

// A process that has replaced its program, or has the id of an earlier one, needs another name.
int create_file(const std::string& directory) {
  for (int attempt = 0;; ++attempt) {
    std::string path = directory + "/" + std::to_string(getpid());
    if (attempt > 0) path.append("-").append(std::to_string(attempt));
    path += ".rocjstrace";
    const int file = open(path.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (file >= 0 || errno != EEXIST) return file;
  }
}

uint32_t read_command(std::span<char> command) {
  const int file = open("/proc/self/cmdline", O_RDONLY | O_CLOEXEC);
  if (file < 0) return 0;
  const ssize_t length = read(file, command.data(), command.size());
  close(file);
  return static_cast<uint32_t>(std::max<ssize_t>(length, 0));
}

// To write past the limit would end the process with SIGXFSZ.
bool within_size_limit(uint64_t size) {
  rlimit limit{};
  if (getrlimit(RLIMIT_FSIZE, &limit) != 0 || size <= limit.rlim_cur) return true;
  errno = EFBIG;
  return false;
}

// Each flush makes the next store to a page fault, and gains nothing for readers.
constexpr uint64_t kShortestFlushInterval = 1'000'000;

// The thread takes no signal, which would otherwise be kept from the program's own.
template <class Body>
void start_thread(const char* name, Body body) {
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  guarded([&] {
    std::thread([=] {
      pthread_setname_np(pthread_self(), name);
      body();
    }).detach();
  });
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
}

void flush_periodically(int file, uint64_t interval) {
  start_thread("rocjs-flush", [=] {
    for (;;) {
      std::this_thread::sleep_for(
          std::chrono::nanoseconds(std::max(interval, kShortestFlushInterval)));
      fdatasync(file);
    }
  });
}

}  // namespace

// Writing zeros first claims the disk's space, so a full disk is an error here and not a fault
// later. It also fills the page cache, which makes the stores four times as cheap.
bool TraceFile::prepare(uint64_t until) {
  while (prepared_ < until) {
    const std::lock_guard lock(preparing_);
    const uint64_t from = prepared_;
    if (from >= until) break;
    const auto piece = std::span(zeros).first(std::min<uint64_t>(until - from, zeros.size()));
    if (!within_size_limit(from + piece.size()) || !os::write_at(file_, from, piece)) return false;
    prepared_ = from + piece.size();
  }
  return true;
}

// New pages cost as much as the records in them. What fails here is tried again by `grow`.
void TraceFile::keep_ahead() {
  for (uint64_t seen = 0;;) {
    std::unique_lock lock(mutex_);
    grown_.wait(lock, [&] { return end_ != seen; });
    seen = end_;
    lock.unlock();
    prepare(seen + kPreparedAhead);
  }
}

Block TraceFile::grow(size_t size) {
  if (!prepare(end_ + size)) return {};
  void* memory =
      mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_SHARED, file_, static_cast<off_t>(end_));
  if (memory == MAP_FAILED) return {};
  end_ += size;
  if (size >= kLargestFileBlock && !std::exchange(helped_, true)) {
    start_thread("rocjs-trace", [this] { keep_ahead(); });
  }
  grown_.notify_one();
  return {static_cast<std::byte*>(memory), size};
}

bool TraceFile::create() {
  using namespace std::chrono;
  const auto wall = duration_cast<nanoseconds>(system_clock::now().time_since_epoch()).count();
  Header header{{'R', 'O', 'C', 'J', 'S', 'T', 'R', 'C'},
                kTraceVersion,
                static_cast<uint32_t>(whole_pages(sizeof(Header))),
                static_cast<uint32_t>(getpid()),
                static_cast<uint32_t>(getppid()),
                start_time_,
                wall - (os::now() - start_time_),
                0,
                0,
                0,
                {}};
  header.command_bytes = read_command(header.command);
  if (!within_size_limit(header.first_block)) return false;
  file_ = create_file(directory_);
  // Written and then mapped, so that a reader never finds a header of zeros.
  if (file_ < 0 || !os::write_at(file_, 0, std::as_bytes(std::span(&header, 1)))) return false;
  void* memory = mmap(nullptr, sizeof(Header), PROT_READ | PROT_WRITE, MAP_SHARED, file_, 0);
  if (memory == MAP_FAILED) return false;
  header_ = static_cast<Header*>(memory);
  prepared_ = end_ = header.first_block;
  if (flush_interval_ != 0) flush_periodically(file_, flush_interval_);
  return true;
}

void TraceFile::report_failure() {
  failed_ = true;
  static_cast<void>(std::fprintf(stderr, "roctracer: recording has stopped: %s: %s\n",
                                 directory_.c_str(), std::strerror(errno)));
}

Block TraceFile::open_block(size_t least, size_t previous, uint32_t thread_id) {
  const std::lock_guard lock(mutex_);
  if (failed_) return {};
  const size_t size = whole_pages(std::max(least, std::min(2 * previous, kLargestFileBlock)));
  const Block block = header_ != nullptr || create() ? grow(size) : Block{};
  if (block.empty()) {
    report_failure();
    return {};
  }
  const BlockHeader header{static_cast<uint32_t>(size), thread_id};
  std::memcpy(block.data(), &header, sizeof(header));
  header_->end = end_;
  return block;
}

void TraceFile::close_block(Block block, size_t /*used*/) { munmap(block.data(), block.size()); }

void TraceFile::count_dropped() {
  const std::lock_guard lock(mutex_);
  if (header_ != nullptr) ++header_->dropped;
}

}  // namespace rocjs::tracer
