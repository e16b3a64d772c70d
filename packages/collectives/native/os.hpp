// What the addon asks of the operating system.
#pragma once

#include <cstddef>
#include <memory>
#include <string>

namespace rocjs::collectives::os {

// Zeros, of which a page that is never touched costs nothing. Empty if there is no room.
std::shared_ptr<std::byte> map_zeros(std::size_t bytes);

// Loads a library, with its symbols open to those that it loads in turn. Null if that fails, and
// then `reason` says why.
void* open_library(const std::string& file, std::string& reason);

// Null if the library has no such symbol.
void* find_symbol(void* library, const char* name);

}  // namespace rocjs::collectives::os
