#include "module/module.hpp"

#include <algorithm>
#include <string_view>

#include "device/allocation.hpp"
#include "device/stream.hpp"
#include "module/code_object.hpp"

namespace rocjs::module {
namespace {

// Starts the name of an exported pointer to a kernel or variable. See name-expressions.ts.
constexpr std::string_view kAliasPrefix = "__rocjs_named_";

// Makes a variable known as device memory, so that work which uses it keeps its code loaded.
class Variable final : public RocjsAllocation {
 public:
  Variable(const RocjsSymbol& symbol, CodeRef code)
      : RocjsAllocation(symbol.address, symbol.bytes, Kind::kVariable), code_(std::move(code)) {}

 private:
  CodeRef code_;
};

}  // namespace

hipError_t Module::load(const void* image, size_t available, std::shared_ptr<Module>& module) {
  CodeObjectLayout layout;
  if (const hipError_t status = inspect(image, available, layout)) return status;
  CodeRef code = os::load_library({static_cast<const char*>(image), layout.file_bytes},
                                  device::failure_cause());
  if (!code) return hipErrorSharedObjectInitFailed;
  module = std::make_shared<Module>(std::move(code), layout.memory_bytes);
  return hipSuccess;
}

device::Registry<hipModule_t, Module>& Module::handles() {
  static auto& instance = *new device::Registry<hipModule_t, Module>;
  return instance;
}

// Loading has registered the code's kernels and variables among all the others.
Module::Module(CodeRef code, size_t memory_bytes)
    : code_(std::move(code)), memory_bytes_(memory_bytes) {
  for (kernel::KernelRef& kernel : kernel::all_kernels()) {
    if (!holds(&kernel->code)) continue;
    const bool repeated =
        !kernels_.empty() && kernels_.back()->code.address == kernel->code.address;
    if (!repeated) kernels_.push_back(std::move(kernel));
  }
  for (const RocjsSymbol& variable : kernel::all_symbols()) {
    const bool repeated = !variables_.empty() && variables_.back().address == variable.address;
    if (!holds(variable.address) || repeated) continue;
    variables_.push_back(variable);
    if (variable.read_only != 0) continue;
    device::publish(device::AllocationRef(new Variable(variable, code_)));
  }
  for (const auto& kernel : kernels_) kernel->library = code_;
}

Module::~Module() {
  for (const RocjsSymbol& variable : variables_) device::withdraw(variable.address);
  for (const auto& kernel : kernels_) kernel->unloaded = true;
}

bool Module::holds(const void* address) const {
  return reinterpret_cast<uintptr_t>(address) - code_->base() < memory_bytes_;
}

const void* Module::address_of(const char* name) const {
  const void* address = code_->find(name);
  const bool is_alias = address != nullptr && std::string_view(name).starts_with(kAliasPrefix);
  return is_alias ? *static_cast<const void* const*>(address) : address;
}

kernel::KernelRef Module::find_kernel(const char* name) const {
  const void* address = address_of(name);
  const auto found = std::ranges::find_if(kernels_, [&](const auto& kernel) {
    return kernel->code.address == address || kernel->symbol == name;
  });
  return found == kernels_.end() ? nullptr : *found;
}

const RocjsSymbol* Module::find_variable(const char* name) const {
  const auto exported = std::ranges::find(variables_, address_of(name), &RocjsSymbol::address);
  if (exported != variables_.end()) return &*exported;
  // A static or const variable is not exported. Its declared name serves, unless that is shared.
  const auto is_named = [&](const RocjsSymbol& one) { return std::string_view(one.name) == name; };
  if (std::ranges::count_if(variables_, is_named) != 1) return nullptr;
  return &*std::ranges::find_if(variables_, is_named);
}

// A reference does not register itself, so it is known by being neither of the things that do.
textureReference* Module::find_texture(const char* name) const {
  const void* address = address_of(name);
  if (!holds(address) || find_kernel(name) || find_variable(name) != nullptr) return nullptr;
  return static_cast<textureReference*>(const_cast<void*>(address));
}

std::string Module::lowered_name(const std::string& alias) const {
  if (const kernel::KernelRef kernel = find_kernel(alias.c_str())) {
    return find_kernel(kernel->symbol.c_str()) == kernel ? kernel->symbol : alias;
  }
  const std::string symbol = os::symbol_at(address_of(alias.c_str()));
  return symbol.empty() ? alias : symbol;
}

}  // namespace rocjs::module
