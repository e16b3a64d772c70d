#include <utility>

#include "abi/entry.hpp"

namespace {

struct ErrorText {
  hipError_t error;
  const char* name;
  const char* description;
};

#define ROCJS_ERROR_TEXT(name, value, description) {name, #name, description},
constexpr ErrorText kErrorTexts[] = {ROCJS_HIP_ERRORS(ROCJS_ERROR_TEXT)};

const ErrorText& text_of(hipError_t error) {
  for (const ErrorText& text : kErrorTexts) {
    if (text.error == error) return text;
  }
  return text_of(hipErrorUnknown);
}

hipError_t look_up(hipError_t error, const char* ErrorText::*part, const char** out) {
  const ErrorText& text = text_of(error);
  const hipError_t status = rocjs::abi::store(out, text.error == error ? text.*part : nullptr);
  return text.error == error ? status : hipErrorInvalidValue;
}

thread_local hipError_t last_error = hipSuccess;

}  // namespace

hipError_t rocjs::abi::remember(hipError_t status) {
  // "Not ready" is the answer to a query, not a failure.
  if (status != hipSuccess && status != hipErrorNotReady) last_error = status;
  return status;
}

const char* rocjs::abi::hipGetErrorName(hipError_t error) { return text_of(error).name; }

const char* rocjs::abi::hipGetErrorString(hipError_t error) { return text_of(error).description; }

hipError_t rocjs::abi::hipDrvGetErrorName(hipError_t error, const char** text) {
  return look_up(error, &ErrorText::name, text);
}

hipError_t rocjs::abi::hipDrvGetErrorString(hipError_t error, const char** text) {
  return look_up(error, &ErrorText::description, text);
}

hipError_t rocjs::abi::hipGetLastError() { return std::exchange(last_error, hipSuccess); }

hipError_t rocjs::abi::hipPeekAtLastError() { return last_error; }
