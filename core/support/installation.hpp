// Which release the program is, and where its own files are.
#pragma once

#include <filesystem>

namespace plenum {

const char* release_version();

/// The folder that holds the program's `bin`, with `lib` and `share`. Empty if it is not known.
std::filesystem::path installation_folder();

}  // namespace plenum
