// Reads and presolves a model, and nothing else, for the benchmark of growth.
#include <iostream>

#include "gnomon/read.hpp"
#include "mip/presolve/presolve.hpp"
#include "model/encoding.hpp"

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  const gnomon::Model model = gnomon::read_model(argv[1]);
  gnomon::Reduction reduction{gnomon::Encoding(model).program()};
  gnomon::Budget budget;
  const bool may_be_feasible = gnomon::presolve(reduction, budget);
  std::cout << (may_be_feasible ? reduction.program.nonzeros() : 0) << " nonzeros remain\n";
}
