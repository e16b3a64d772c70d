// The part of os.hpp that loads code and runs programs.
#include <dlfcn.h>
#include <fcntl.h>
#include <link.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <climits>
#include <cstring>
#include <utility>

#include "device/os.hpp"

namespace rocjs::os {
namespace {

// An open file. Its descriptor is negative if it could not be opened.
class File {
 public:
  explicit File(const char* path) : descriptor_(open(path, O_RDONLY | O_CLOEXEC)) {}

  // A file that exists only in memory.
  File(const char* name, std::string_view contents) : descriptor_(memfd_create(name, MFD_CLOEXEC)) {
    for (size_t done = 0; descriptor_ >= 0 && done < contents.size();) {
      const std::string_view rest = contents.substr(done);
      const ssize_t count = pwrite(descriptor_, rest.data(), rest.size(), static_cast<off_t>(done));
      if (count > 0) {
        done += static_cast<size_t>(count);
      } else if (errno != EINTR) {
        close(std::exchange(descriptor_, -1));
      }
    }
  }

  File(const File&) = delete;
  File& operator=(const File&) = delete;
  ~File() {
    if (descriptor_ >= 0) close(descriptor_);
  }

  int descriptor() const { return descriptor_; }

  std::optional<std::string> contents() const {
    struct stat status {};
    if (fstat(descriptor_, &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
    std::string text(static_cast<size_t>(status.st_size), '\0');
    const ssize_t count = pread(descriptor_, text.data(), text.size(), 0);
    return count == status.st_size ? std::optional(std::move(text)) : std::nullopt;
  }

 private:
  int descriptor_;
};

// A path to an open file. It names the process, so that a debugger can open it too. The loader
// takes an equal path for the same library, and descriptors recur, so a serial number is spelled
// into it with "/." and "//".
std::string unique_path(const File& file) {
  static std::atomic<uint64_t> loads{0};
  std::array<char, 32> process{};
  const bool named = readlink("/proc/self", process.data(), process.size() - 1) > 0;
  std::string path = std::string("/proc/") + (named ? process.data() : "self") + "/fd";
  for (uint64_t bits = loads++; bits != 0; bits /= 2) path += bits % 2 != 0 ? "/." : "//";
  return path + "/" + std::to_string(file.descriptor());
}

class LinuxLibrary final : public Library {
 public:
  LinuxLibrary(std::string_view image, std::string& error) : file_("rocjs-module", image) {
    if (file_.descriptor() < 0) {
      error = std::strerror(errno);
      return;
    }
    handle_ = dlopen(unique_path(file_).c_str(), RTLD_NOW | RTLD_LOCAL);
    if (handle_ == nullptr) error = dlerror();
  }

  LinuxLibrary(const LinuxLibrary&) = delete;
  LinuxLibrary& operator=(const LinuxLibrary&) = delete;
  ~LinuxLibrary() override {
    if (handle_ != nullptr) dlclose(handle_);
  }

  bool is_loaded() const { return handle_ != nullptr; }

  uintptr_t base() const override {
    link_map* map = nullptr;
    dlinfo(handle_, RTLD_DI_LINKMAP, static_cast<void*>(&map));
    return map->l_addr;
  }

  void* find(const char* symbol) const override { return dlsym(handle_, symbol); }

 private:
  File file_;
  void* handle_ = nullptr;
};

}  // namespace

std::optional<std::string> read_file(const char* path) { return File(path).contents(); }

std::shared_ptr<Library> load_library(std::string_view image, std::string& error) {
  auto library = std::make_shared<LinuxLibrary>(image, error);
  return library->is_loaded() ? library : nullptr;
}

std::string symbol_at(const void* address) {
  Dl_info info{};
  return dladdr(address, &info) != 0 && info.dli_saddr == address ? info.dli_sname : "";
}

std::string runtime_folder() {
  // The loader keeps the folder as an absolute path, whatever the working directory has become.
  Dl_info info{};
  void* map = nullptr;
  std::array<char, PATH_MAX> folder{};
  dladdr1(reinterpret_cast<void*>(&runtime_folder), &info, &map, RTLD_DL_LINKMAP);
  return dlinfo(map, RTLD_DI_ORIGIN, folder.data()) == 0 ? folder.data() : "";
}

ProgramOutput run_program(std::vector<std::string> command, std::string_view input) {
  const std::array<File, 3> streams{File("stdin", input), File("stdout", ""), File("stderr", "")};
  std::vector<char*> arguments;
  arguments.reserve(command.size() + 1);
  for (std::string& word : command) arguments.push_back(word.data());
  arguments.push_back(nullptr);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  int error = 0;
  for (int index = 0; index < std::ssize(streams) && error == 0; ++index) {
    error = posix_spawn_file_actions_adddup2(&actions, streams[index].descriptor(), index);
  }
  pid_t child = 0;
  if (error == 0) {
    error = posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
  }
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) return {"", "cannot run " + command[0] + ": " + std::strerror(error) + "\n"};
  while (waitpid(child, nullptr, 0) < 0 && errno == EINTR) {
  }
  return {streams[1].contents().value_or(""), streams[2].contents().value_or("")};
}

}  // namespace rocjs::os
