#include "kernel/catalog.hpp"

#include <cxxabi.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <mutex>
#include <string_view>

namespace rocjs::kernel {
namespace {

// An inline function or variable is registered by each library or source file that has it.
struct Catalog {
  std::mutex mutex;
  std::multimap<const void*, KernelRef> kernels;
  std::multimap<const void*, const RocjsSymbol*, std::greater<>> symbols;  // highest first
};

Catalog& catalog() {
  static Catalog& instance = *new Catalog;
  return instance;
}

// A local class is mangled as Z, its function, E and its own name. GCC marks internal ones with *.
std::string linker_name(const RocjsKernel& code) {
  const std::string_view mangled = code.mangled;
  const size_t start = mangled.find('Z');
  const size_t end = mangled.rfind('E');
  if (start == std::string_view::npos || end == std::string_view::npos) return code.name;
  const std::string function(mangled.substr(start + 1, end - start - 1));
  const std::string plain = code.name;
  const bool c_linkage = function == std::to_string(plain.size()) + plain;
  return c_linkage ? plain : "_Z" + function;
}

std::string readable_name(const std::string& symbol) {
  if (!symbol.starts_with("_Z")) return symbol;
  const std::unique_ptr<char, void (*)(void*)> text(
      abi::__cxa_demangle(symbol.c_str(), nullptr, nullptr, nullptr), std::free);
  if (!text) return symbol;
  constexpr std::string_view kReturnType = "void ";
  const std::string_view name = text.get();
  return std::string(name.substr(name.starts_with(kReturnType) ? kReturnType.size() : 0));
}

template <class Map, class Predicate>
void erase_at(Map& map, const void* address, Predicate matches) {
  const std::lock_guard lock(catalog().mutex);
  const auto [first, last] = map.equal_range(address);
  const auto found = std::find_if(first, last, [&](auto& entry) { return matches(entry.second); });
  if (found != last) map.erase(found);
}

}  // namespace

Kernel::Kernel(const RocjsKernel& code) : code(code), symbol(linker_name(code)) {
  name = readable_name(symbol);
  for (uint32_t index = 0; index < code.parameter_count; ++index) {
    const size_t alignment = code.parameters[index].alignment;
    offsets.push_back((argument_bytes + alignment - 1) / alignment * alignment);
    argument_bytes = offsets.back() + code.parameters[index].bytes;
    argument_alignment = std::max(argument_alignment, alignment);
  }
}

KernelRef find_kernel(const void* address) {
  const std::lock_guard lock(catalog().mutex);
  const auto found = catalog().kernels.lower_bound(address);
  return found != catalog().kernels.end() && found->first == address ? found->second : nullptr;
}

std::vector<KernelRef> all_kernels() {
  std::vector<KernelRef> kernels;
  const std::lock_guard lock(catalog().mutex);
  for (const auto& [address, kernel] : catalog().kernels) kernels.push_back(kernel);
  return kernels;
}

std::optional<RocjsSymbol> find_symbol(const void* address) {
  const std::lock_guard lock(catalog().mutex);
  const auto found = catalog().symbols.lower_bound(address);
  if (found == catalog().symbols.end()) return std::nullopt;
  const RocjsSymbol& symbol = *found->second;
  if (address >= static_cast<const char*>(symbol.address) + symbol.bytes) return std::nullopt;
  return symbol;
}

std::vector<RocjsSymbol> all_symbols() {
  std::vector<RocjsSymbol> symbols;
  const std::lock_guard lock(catalog().mutex);
  for (const auto& [address, symbol] : catalog().symbols) symbols.push_back(*symbol);
  return symbols;
}

}  // namespace rocjs::kernel

using rocjs::kernel::catalog;

void rocjsRegisterKernel(const RocjsKernel* kernel) {
  if (kernel->version != ROCJS_KERNEL_ABI_VERSION) {
    std::fputs("rocjs: a kernel was built for another version of the runtime; rebuild it\n",
               stderr);
    return;
  }
  auto entry = std::make_shared<rocjs::kernel::Kernel>(*kernel);
  const std::lock_guard lock(catalog().mutex);
  catalog().kernels.emplace(kernel->address, std::move(entry));
}

void rocjsUnregisterKernel(const RocjsKernel* kernel) {
  rocjs::kernel::erase_at(catalog().kernels, kernel->address,
                          [&](const auto& entry) { return &entry->code == kernel; });
}

void rocjsRegisterSymbol(const RocjsSymbol* symbol) {
  const std::lock_guard lock(catalog().mutex);
  catalog().symbols.emplace(symbol->address, symbol);
}

void rocjsUnregisterSymbol(const RocjsSymbol* symbol) {
  rocjs::kernel::erase_at(catalog().symbols, symbol->address,
                          [&](const RocjsSymbol* entry) { return entry == symbol; });
}
