// What --log and --stats print on standard error.
#pragma once

#include "gnomon/limits.hpp"

namespace gnomon::cli {

/// A line for each better solution, and for a better bound unless the last line was only just now.
class SearchLog {
 public:
  void operator()(const Progress& progress);

 private:
  std::optional<Progress> last_;
};

void print_statistics(const Statistics& statistics);

}  // namespace gnomon::cli
