// What the library throws.
#pragma once

#include <stdexcept>

namespace gnomon {

/// A file, a model or an argument is at fault, or asks for something that is not supported. The
/// message names the place and the cause. Any other exception is a bug or a lack of memory.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace gnomon
