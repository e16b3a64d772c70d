#include "module/code_object.hpp"

#include <elf.h>

#include <algorithm>
#include <cstring>
#include <string_view>

#include "device/stream.hpp"

namespace rocjs::module {
namespace {

#if defined(__aarch64__)
constexpr int kMachine = EM_AARCH64;
#else
constexpr int kMachine = EM_X86_64;
#endif

constexpr const char* kCutShort = "the code object is cut short";
constexpr const char* kForeign =
    "the code object is for another processor; build it here with hipcc --genco";

hipError_t refuse(hipError_t status, const char* cause) {
  device::failure_cause() = cause;
  return status;
}

// Stops at the first difference, so a short text is not overrun.
bool starts_with(const char* image, size_t available, std::string_view magic) {
  return available >= magic.size() && std::strncmp(image, magic.data(), magic.size()) == 0;
}

}  // namespace

hipError_t inspect(const void* image, size_t available, CodeObjectLayout& layout) {
  const auto* bytes = static_cast<const char*>(image);
  if (starts_with(bytes, available, "__CLANG_OFFLOAD_BUNDLE__")) {
    return refuse(hipErrorNoBinaryForGpu, kForeign);
  }
  if (!starts_with(bytes, available, ELFMAG)) {
    return refuse(hipErrorInvalidImage, "not a code object; hipcc --genco makes one");
  }
  // Counts a range as part of the file, if it can be.
  const auto covers = [&](size_t offset, size_t length) {
    if (offset > available || length > available - offset) return false;
    layout.file_bytes = std::max(layout.file_bytes, offset + length);
    return true;
  };

  Elf64_Ehdr header;
  if (!covers(0, sizeof header)) return refuse(hipErrorInvalidImage, kCutShort);
  std::memcpy(&header, bytes, sizeof header);
  if (header.e_ident[EI_CLASS] != ELFCLASS64 || header.e_machine != kMachine) {
    return refuse(hipErrorNoBinaryForGpu, kForeign);
  }
  if (header.e_type != ET_DYN) return refuse(hipErrorInvalidImage, "the code is not linked");
  if (!covers(header.e_phoff, header.e_phnum * sizeof(Elf64_Phdr)) ||
      !covers(header.e_shoff, header.e_shnum * sizeof(Elf64_Shdr))) {
    return refuse(hipErrorInvalidImage, kCutShort);
  }
  for (size_t index = 0; index < header.e_phnum; ++index) {
    Elf64_Phdr segment;
    std::memcpy(&segment, bytes + header.e_phoff + index * sizeof segment, sizeof segment);
    if (segment.p_type != PT_LOAD) continue;
    if (!covers(segment.p_offset, segment.p_filesz)) return refuse(hipErrorInvalidImage, kCutShort);
    layout.memory_bytes = std::max<size_t>(layout.memory_bytes, segment.p_vaddr + segment.p_memsz);
  }
  return hipSuccess;
}

}  // namespace rocjs::module
