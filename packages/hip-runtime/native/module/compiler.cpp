#include "module/compiler.hpp"

#include <charconv>

#include "device/os.hpp"

// hiprtc.h defines it in programs that hipcc builds.
extern "C" __attribute__((weak, visibility("default"))) const char* rocjsNodePath;

namespace rocjs::module {
namespace {

size_t number_in(std::string_view text) {
  size_t number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number;
}

bool take_field(std::string_view& rest, std::string_view& tag, std::string_view& value) {
  const size_t space = rest.find(' ');
  const size_t line_end = rest.find('\n');
  if (line_end == std::string_view::npos || space > line_end) return false;
  tag = rest.substr(0, space);
  value = rest.substr(line_end + 1, number_in(rest.substr(space + 1)));
  rest.remove_prefix(line_end + 1 + value.size());
  return true;
}

}  // namespace

void CompilerRequest::add(std::string_view tag, std::string_view value) {
  fields_.append(tag).append(" ").append(std::to_string(value.size())).append("\n").append(value);
}

CompilerReply CompilerRequest::send() const {
  const std::string entry = os::runtime_folder() + "/../../dist/compiler.cjs";
  const auto ask = [&](const char* node) {
    return os::run_program({node, "-e", "require(process.argv[1]).serveHiprtc()", entry}, fields_);
  };
  os::ProgramOutput output;
  if (&rocjsNodePath != nullptr) output = ask(rocjsNodePath);
  if (output.text.empty()) output = ask("node");

  CompilerReply reply;
  reply.log = output.errors + "hiprtc needs Node.js 20 or later, as node on the PATH\n";
  std::string_view rest = output.text;
  for (std::string_view tag, value; take_field(rest, tag, value);) {
    if (tag == "log") {
      reply.log = value;
    } else if (tag == "alias") {
      reply.aliases.emplace_back(value);
    } else if (tag == "result") {  // It comes last, so a reply that is cut short is an error.
      reply.result = static_cast<hiprtcResult>(number_in(value));
    } else {
      reply.relocatable = tag == "object";
      reply.code = value;
    }
  }
  return reply;
}

}  // namespace rocjs::module
