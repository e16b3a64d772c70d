#include <fcntl.h>
#include <pthread.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string>
#include <string_view>

#include "engine/guarded.hpp"
#include "engine/libraries.hpp"
#include "engine/os.hpp"
#include "engine/thread.hpp"
#include "file/session.hpp"
#include "file/trace_file.hpp"

namespace rocjs::tracer {
namespace {

// As src/trace/recording.ts writes it. The names of functions follow, each with a space after it.
struct SessionFile {
  std::array<char, 8> magic;
  uint32_t version;
  uint32_t recording;  // Other processes change it.
  uint32_t domains;
  uint32_t counters;
  uint32_t start;
  uint32_t function_bytes;
  uint64_t delay;
  uint64_t length;  // 0 if there is no period
  uint64_t rate;
  uint64_t flush_interval;
};

constexpr uint32_t kSessionVersion = 1;

const SessionFile* session = nullptr;
const std::string* directory = nullptr;
uint64_t start_time = 0;

const SessionFile* refuse(const std::string& path, const char* why) {
  static_cast<void>(std::fprintf(stderr, "roctracer: not recording: %s: %s\n", path.c_str(), why));
  return nullptr;
}

const SessionFile* map_session(const std::string& path) {
  const int file = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (file < 0) return refuse(path, std::strerror(errno));
  struct stat status {};
  const size_t size = fstat(file, &status) == 0 ? status.st_size : 0;
  const void* memory = mmap(nullptr, size, PROT_READ, MAP_SHARED, file, 0);
  close(file);
  const auto* mapped = static_cast<const SessionFile*>(memory);
  if (memory == MAP_FAILED || size < sizeof(SessionFile) ||
      std::string_view(mapped->magic.data(), mapped->magic.size()) != "ROCJSSES" ||
      mapped->version != kSessionVersion || mapped->function_bytes > size - sizeof(SessionFile)) {
    return refuse(path, "not a session file of version 1");
  }
  return mapped;
}

// The file lasts as long as the process.
void open_trace() {
  start_time = os::now();
  const auto* file = new std::shared_ptr(
      std::make_shared<TraceFile>(*directory, start_time, session->flush_interval));
  sinks[kFileSlot] = file->get();
}

// The child of a fork records into a file of its own, and into no pool.
void after_fork() {
  Thread::abandon_all();
  for (auto& sink : sinks) sink = nullptr;
  guarded(open_trace);
}

bool join_session() {
  const char* path = secure_getenv("ROCJS_TRACE_DIR");
  if (path == nullptr || *path == '\0') return false;
  directory = new std::string(path);
  session = map_session(*directory + "/session");
  if (session == nullptr) return false;
  open_trace();
  pthread_atfork(nullptr, nullptr, after_fork);
  want_counters(kFileSlot, static_cast<CounterSet>(session->counters));
  if (session->start == 0) set_running(kFileSlot, false);
  return true;
}

// Again for each library that loads, since functions have no numbers until the runtime has.
void subscribe_session() {
  std::string_view names(reinterpret_cast<const char*>(session + 1), session->function_bytes);
  for (const Domain domain : kAllDomains) {
    const bool whole =
        (session->domains >> domain & 1U) != 0 && (domain != kHipApi || names.empty());
    if (whole) subscribe(kFileSlot, domain, kEveryOperation, true);
  }
  if ((session->domains >> kHipApi & 1U) == 0) return;
  for (size_t space = 0; (space = names.find(' ')) != std::string_view::npos;) {
    const int id = hip_function_id(names.substr(0, space));
    if (id >= 0) subscribe(kFileSlot, kHipApi, id, true);
    names.remove_prefix(space + 1);
  }
}

}  // namespace

bool session_is_recording() {
  if (__atomic_load_n(&session->recording, __ATOMIC_RELAXED) == 0) return false;
  if (session->length == 0) return true;
  const uint64_t elapsed = os::now() - start_time;
  if (elapsed < session->delay) return false;
  const uint64_t since_delay = elapsed - session->delay;
  return (session->rate == 0 ? since_delay : since_delay % session->rate) < session->length;
}

}  // namespace rocjs::tracer

// Each library that can be observed calls this as it loads, if ROCJS_TOOL_LIB names the tracer.
extern "C" [[gnu::visibility("default")]] void rocjsToolAttach() {
  using namespace rocjs::tracer;
  guarded([] {
    static const bool joined = join_session();
    if (joined) subscribe_session();
    connect_libraries();
  });
}
