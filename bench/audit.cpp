// Runs the debugging mode of the search on each model that is named. See search/audit.hpp.
#include "mip/search/audit.hpp"

#include <iostream>

#include "gnomon/read.hpp"
#include "model/encoding.hpp"

int main(int argc, char** argv) {
  int failures = 0;
  for (int k = 1; k < argc; ++k) {
    std::cout << argv[k] << ": " << std::flush;
    try {
      const gnomon::Model model = gnomon::read_model(argv[k]);
      gnomon::Budget budget;
      std::cout << gnomon::audit(gnomon::Encoding(model).program(), budget) << " checks passed\n";
    } catch (const std::exception& error) {
      std::cout << "FAILED: " << error.what() << '\n';
      ++failures;
    }
  }
  return failures == 0 ? 0 : 1;
}
