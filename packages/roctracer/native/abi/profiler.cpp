// The sessions of rocprofiler.h. Each filter that has a buffer is a pool.
#include <cstring>
#include <map>

#include "abi/failure.hpp"
#include "abi/profiler_filter.hpp"
#include "engine/os.hpp"

using namespace rocjs::tracer;

namespace {

struct Filter {
  ProfilerFilter what;
  uint64_t buffer = 0;
  std::shared_ptr<Consumer> consumer = nullptr;
};

struct Session {
  std::map<uint64_t, Filter> filters;
  std::map<uint64_t, std::shared_ptr<ProfilerBuffer>> buffers;
  bool active = false;
};

using Consumers = std::vector<std::shared_ptr<Consumer>>;

template <class Map>
auto& find(Map& map, uint64_t id, int status, const char* what) {
  const auto found = map.find(id);
  if (found == map.end()) {
    throw Failure{status, std::string("there is no ") + what + " " + std::to_string(id)};
  }
  return found->second;
}

struct Profiler {
  std::map<uint64_t, Session> sessions;
  // What a function leaves to do once the lock is free, since callbacks may call back in.
  Consumers to_flush;
  Consumers to_close;

  Session& session(rocprofiler_session_id_t id) {
    return find(sessions, id.handle, ROCPROFILER_STATUS_ERROR_SESSION_NOT_FOUND, "session");
  }

  Session& idle_session(rocprofiler_session_id_t id) {
    if (!session(id).active) return session(id);
    throw Failure{ROCPROFILER_STATUS_ERROR_HAS_ACTIVE_SESSION, "the session is active"};
  }

  void retire(Filter& filter) {
    if (filter.consumer) to_close.push_back(std::move(filter.consumer));
  }

  void retire(Session& session) {
    for (auto& [id, filter] : session.filters) retire(filter);
  }
};

std::mutex mutex;
bool initialized = false;
uint64_t next_id = 1;

Profiler& the_profiler() {
  static auto& profiler = *new Profiler;
  return profiler;
}

template <class Body>
rocprofiler_status_t try_to(const char* function, Body body) {
  return attempt(function, ROCPROFILER_STATUS_ERROR, body);
}

// Runs body(profiler) under the lock.
template <class Body>
rocprofiler_status_t with_profiler(const char* function, Body body) {
  return try_to(function, [&] {
    Profiler& profiler = the_profiler();
    std::unique_lock lock(mutex);
    if (!initialized) {
      throw Failure{ROCPROFILER_STATUS_ERROR_NOT_INITIALIZED, "call rocprofiler_initialize first"};
    }
    body(profiler);
    const Consumers to_flush = std::move(profiler.to_flush);
    const Consumers to_close = std::move(profiler.to_close);
    lock.unlock();
    for (const auto& consumer : to_flush) consumer->flush();
    for (const auto& consumer : to_close) consumer->close();
  });
}

Filter& filter_in(Session& session, rocprofiler_filter_id_t id) {
  return find(session.filters, id.value, ROCPROFILER_STATUS_ERROR_FILTER_NOT_FOUND, "filter");
}

const std::shared_ptr<ProfilerBuffer>& buffer_in(Session& session, rocprofiler_buffer_id_t id) {
  return find(session.buffers, id.handle, ROCPROFILER_STATUS_ERROR_BUFFER_NOT_FOUND, "buffer");
}

void set_active(Session& session, bool active) {
  session.active = active;
  for (const auto& [id, filter] : session.filters) filter.consumer->pool().set_running(active);
}

const char* kernel_name(rocprofiler_kernel_id_t id) {
  if (const char* name = kernel_names().name(id.handle)) return name;
  throw Failure{ROCPROFILER_STATUS_ERROR_KERNEL_NOT_FOUND, "kernel_id is not that of a record"};
}

const char* counter_name(rocprofiler_counter_id_t id) {
  if (const char* name = profiler_counter_name(id.handle)) return name;
  throw Failure{ROCPROFILER_STATUS_ERROR_COUNTER_NOT_FOUND, "counter_id is not that of a record"};
}

}  // namespace

uint32_t rocprofiler_version_major() { return ROCPROFILER_VERSION_MAJOR; }
uint32_t rocprofiler_version_minor() { return ROCPROFILER_VERSION_MINOR; }

const char* rocprofiler_error_str(rocprofiler_status_t status) {
  if (status == ROCPROFILER_STATUS_SUCCESS) return "success";
  return status == last_failure.status ? last_failure.text.data() : "a profiler call failed";
}

rocprofiler_status_t rocprofiler_get_timestamp(rocprofiler_timestamp_t* timestamp) {
  return try_to(__func__, [&] { required(timestamp, "timestamp", kInvalid)->value = os::now(); });
}

rocprofiler_status_t rocprofiler_initialize() {
  return try_to(__func__, [] {
    const std::lock_guard lock(mutex);
    if (initialized) {
      throw Failure{ROCPROFILER_STATUS_ERROR_ALREADY_INITIALIZED, "it has been called already"};
    }
    initialized = true;
  });
}

rocprofiler_status_t rocprofiler_finalize() {
  return with_profiler(__func__, [](Profiler& profiler) {
    for (auto& [id, session] : profiler.sessions) profiler.retire(session);
    profiler.sessions.clear();
    initialized = false;
  });
}

rocprofiler_status_t rocprofiler_create_session(rocprofiler_replay_mode_t replay_mode,
                                                rocprofiler_session_id_t* session_id) {
  return with_profiler(__func__, [&](Profiler& profiler) {
    if (replay_mode != ROCPROFILER_NONE_REPLAY_MODE) {
      throw Failure{kInvalid, "replay_mode must be ROCPROFILER_NONE_REPLAY_MODE"};
    }
    required(session_id, "session_id", kInvalid)->handle = next_id;
    profiler.sessions.try_emplace(next_id++);
  });
}

rocprofiler_status_t rocprofiler_destroy_session(rocprofiler_session_id_t session_id) {
  return with_profiler(__func__, [&](Profiler& profiler) {
    profiler.retire(profiler.session(session_id));
    profiler.sessions.erase(session_id.handle);
  });
}

rocprofiler_status_t rocprofiler_start_session(rocprofiler_session_id_t session_id) {
  return with_profiler(__func__, [&](Profiler& profiler) {
    Session& session = profiler.idle_session(session_id);
    for (const auto& [id, filter] : session.filters) {
      if (filter.consumer) continue;
      throw Failure{ROCPROFILER_STATUS_ERROR_SESSION_MISSING_BUFFER,
                    "filter " + std::to_string(id) + " has no buffer"};
    }
    set_active(session, true);
  });
}

rocprofiler_status_t rocprofiler_terminate_session(rocprofiler_session_id_t session_id) {
  return with_profiler(__func__, [&](Profiler& profiler) {
    Session& session = profiler.session(session_id);
    if (!session.active) {
      throw Failure{ROCPROFILER_STATUS_ERROR_SESSION_NOT_ACTIVE, "the session is not active"};
    }
    set_active(session, false);
  });
}

rocprofiler_status_t rocprofiler_create_buffer(rocprofiler_session_id_t session_id,
                                               rocprofiler_buffer_callback_t buffer_callback,
                                               size_t buffer_size,
                                               rocprofiler_buffer_id_t* buffer_id) {
  return with_profiler(__func__, [&](Profiler& profiler) {
    Session& session = profiler.session(session_id);
    required(buffer_callback, "buffer_callback", kInvalid);
    required(buffer_id, "buffer_id", kInvalid)->handle = next_id++;
    session.buffers[buffer_id->handle].reset(
        new ProfilerBuffer{session_id, *buffer_id, buffer_callback, buffer_size});
  });
}

rocprofiler_status_t rocprofiler_flush_data(rocprofiler_session_id_t session_id,
                                            rocprofiler_buffer_id_t buffer_id) {
  return with_profiler(__func__, [&](Profiler& profiler) {
    Session& session = profiler.session(session_id);
    buffer_in(session, buffer_id);
    for (const auto& [id, filter] : session.filters) {
      if (filter.buffer == buffer_id.handle) profiler.to_flush.push_back(filter.consumer);
    }
  });
}

rocprofiler_status_t rocprofiler_next_record(const rocprofiler_record_header_t* record,
                                             const rocprofiler_record_header_t** next,
                                             rocprofiler_session_id_t /*session_id*/,
                                             rocprofiler_buffer_id_t /*buffer_id*/) {
  return try_to(__func__, [&] {
    const auto* whole =
        reinterpret_cast<const ProfilerRecord*>(required(record, "record", kInvalid));
    *required(next, "next", kInvalid) =
        reinterpret_cast<const rocprofiler_record_header_t*>(whole + 1);
  });
}

rocprofiler_status_t rocprofiler_create_filter(rocprofiler_session_id_t session_id,
                                               rocprofiler_filter_kind_t filter_kind,
                                               rocprofiler_filter_data_t data, uint64_t data_count,
                                               rocprofiler_filter_id_t* filter_id,
                                               rocprofiler_filter_property_t property) {
  return with_profiler(__func__, [&](Profiler& profiler) {
    auto& filters = profiler.idle_session(session_id).filters;
    Filter made{{filter_kind, data, data_count, property}};
    required(filter_id, "filter_id", kInvalid)->value = next_id++;
    for (auto& [id, filter] : filters) {
      if (filter.what.kind == filter_kind) profiler.retire(filter);
    }
    std::erase_if(filters, [&](const auto& each) { return each.second.what.kind == filter_kind; });
    filters.emplace(filter_id->value, std::move(made));
  });
}

rocprofiler_status_t rocprofiler_set_filter_buffer(rocprofiler_session_id_t session_id,
                                                   rocprofiler_filter_id_t filter_id,
                                                   rocprofiler_buffer_id_t buffer_id) {
  return with_profiler(__func__, [&](Profiler& profiler) {
    Session& session = profiler.idle_session(session_id);
    Filter& filter = filter_in(session, filter_id);
    auto consumer = filter.what.open(buffer_in(session, buffer_id));
    profiler.retire(filter);
    filter.buffer = buffer_id.handle;
    filter.consumer = std::move(consumer);
  });
}

rocprofiler_status_t rocprofiler_destroy_filter(rocprofiler_session_id_t session_id,
                                                rocprofiler_filter_id_t filter_id) {
  return with_profiler(__func__, [&](Profiler& profiler) {
    Session& session = profiler.idle_session(session_id);
    profiler.retire(filter_in(session, filter_id));
    session.filters.erase(filter_id.value);
  });
}

rocprofiler_status_t rocprofiler_query_kernel_info_size(rocprofiler_kernel_info_kind_t /*kind*/,
                                                        rocprofiler_kernel_id_t kernel_id,
                                                        size_t* data_size) {
  return try_to(__func__, [&] {
    *required(data_size, "data_size", kInvalid) = std::strlen(kernel_name(kernel_id));
  });
}

rocprofiler_status_t rocprofiler_query_kernel_info(rocprofiler_kernel_info_kind_t /*kind*/,
                                                   rocprofiler_kernel_id_t kernel_id,
                                                   const char** data) {
  return try_to(__func__, [&] { *required(data, "data", kInvalid) = kernel_name(kernel_id); });
}

rocprofiler_status_t rocprofiler_query_counter_info_size(rocprofiler_session_id_t /*session_id*/,
                                                         rocprofiler_counter_info_kind_t /*kind*/,
                                                         rocprofiler_counter_id_t counter_id,
                                                         size_t* data_size) {
  return try_to(__func__, [&] {
    *required(data_size, "data_size", kInvalid) = std::strlen(counter_name(counter_id));
  });
}

rocprofiler_status_t rocprofiler_query_counter_info(rocprofiler_session_id_t /*session_id*/,
                                                    rocprofiler_counter_info_kind_t /*kind*/,
                                                    rocprofiler_counter_id_t counter_id,
                                                    const char** data) {
  return try_to(__func__, [&] { *required(data, "data", kInvalid) = counter_name(counter_id); });
}
