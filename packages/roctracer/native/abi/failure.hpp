// How the functions of the C APIs fail.
#pragma once

#include <roctracer/roctracer.h>

#include <array>
#include <climits>
#include <cstdio>
#include <exception>
#include <string>

namespace rocjs::tracer {

// Stands for each API's own status for what it has no other name for.
constexpr int kGeneralFailure = INT_MAX;

struct Failure {
  int status;
  std::string cause;
};

struct LastFailure {
  int status;
  std::array<char, 512> text;
};

inline thread_local constinit LastFailure last_failure{};

// Runs body(), and turns what it throws into a status and this thread's last failure.
template <class Status, class Body>
Status attempt(const char* function, Status general, Body body) {
  const auto fail = [&](int status, const char* cause) {
    last_failure.status = status == kGeneralFailure ? general : status;
    auto& text = last_failure.text;
    static_cast<void>(std::snprintf(text.data(), text.size(), "%s: %s", function, cause));
    return static_cast<Status>(last_failure.status);
  };
  try {
    body();
    return Status{};
  } catch (const Failure& failure) {
    return fail(failure.status, failure.cause.c_str());
  } catch (const std::exception& error) {
    return fail(general, error.what());
  }
}

template <class Body>
roctracer_status_t attempt(const char* function, Body body) {
  return attempt(function, ROCTRACER_STATUS_ERROR, body);
}

template <class T>
T* required(T* pointer, const char* name, int status = ROCTRACER_STATUS_BAD_PARAMETER) {
  if (pointer == nullptr) throw Failure{status, std::string(name) + " must not be null"};
  return pointer;
}

}  // namespace rocjs::tracer
