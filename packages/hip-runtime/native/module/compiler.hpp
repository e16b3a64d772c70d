// The way from hiprtc to the compiler, which is TypeScript: src/compiler/runtime-compile/serve.ts.
#pragma once

#include <hip/hiprtc.h>

#include <string>
#include <string_view>
#include <vector>

namespace rocjs::module {

struct CompilerReply {
  hiprtcResult result = HIPRTC_ERROR_INTERNAL_ERROR;
  std::string log;
  std::string code;
  bool relocatable = false;          // whether the code is an input for the linker
  std::vector<std::string> aliases;  // one for each name expression
};

// A list of tagged fields, each sent as "<tag> <length>\n<bytes>". The reply has the same form.
class CompilerRequest {
 public:
  void add(std::string_view tag, std::string_view value);
  CompilerReply send() const;

 private:
  std::string fields_;
};

}  // namespace rocjs::module
