// Numbers in flags and in files, read exactly or as --snap asks, and what the user is told of it.
#pragma once

#include "arguments.hpp"
#include "gnomon/read.hpp"

namespace gnomon::cli {

/// Throws InputError, naming the flag, unless the text is a number.
Rational number_for(const Arguments& arguments, std::string_view flag, const std::string& text);

/// Splits "NAME=VALUE" at its last "=".
std::pair<std::string, Rational> assignment_for(const Arguments& arguments, std::string_view flag,
                                                const std::string& text);

/// For reading this file.
ReadOptions read_options(const Arguments& arguments, const std::string& path);

}  // namespace gnomon::cli
