// Prints the optimum of a model, and each row's long-run price as its right-hand side rises.
#include <gnomon/gnomon.hpp>
#include <iostream>

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  try {
    const gnomon::Prices result = gnomon::prices(gnomon::read_model(argv[1]));
    if (result.status != gnomon::Status::optimal) return 1;
    std::cout << "optimum " << result.solution.objective->to_string() << '\n';
    for (const gnomon::Price& price : result.prices) {
      const auto& rate = price.up.long_run_price.value;
      std::cout << price.parameter.name << ' ' << (rate ? rate->to_string() : "infeasible") << '\n';
    }
  } catch (const gnomon::InputError& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
