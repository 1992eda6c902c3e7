// The user's own text, as a message shows it.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace gnomon {

/// With spaces for the control characters, which could drive a terminal.
std::string printable(std::string_view text);

/// 'text', cut short if it is long.
std::string in_quotes(std::string_view text);

/// What messages call the file.
std::string display_name(const std::filesystem::path& path);

}  // namespace gnomon
