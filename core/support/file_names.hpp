// Users' names, made safe for a file system.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace plenum {

/// A user's name as part of a file's: valid UTF-8, short, not hidden, and with no separator or
/// control character.
std::string file_name_part(std::string_view name);

/// Such a part for each name, behind the prefix, distinct even where the file system ignores case.
std::vector<std::string> file_stems(std::string_view prefix, const std::vector<std::string>& names);

}  // namespace plenum
