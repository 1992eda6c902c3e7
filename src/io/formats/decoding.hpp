// From the bytes of a file to text.
#pragma once

#include <string>

namespace gnomon {

/// The most that is read from one file, after unpacking.
constexpr std::size_t largest_input = std::size_t{2} << 30U;

struct DecodedText {
  std::string text;  ///< UTF-8, with "\n" as the only line end and no byte-order mark.
  bool encoding_is_guessed = false;
};

/// Undoes gzip, UTF-16, UTF-32 and legacy code pages. Throws InputError with the cause alone.
DecodedText decode(std::string bytes);

}  // namespace gnomon
