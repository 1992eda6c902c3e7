#include "model/helper_variables.hpp"

namespace gnomon {
namespace {

void cut_to(std::size_t size, std::vector<Rational>& values) {
  if (values.size() > size) values.resize(size);
}

void cut_to(std::size_t size, Curve& curve) {
  for (Piece& piece : curve.pieces) {
    cut_to(size, piece.solution);
    cut_to(size, piece.solution_slope);
  }
}

}  // namespace

void keep_first(std::size_t variables, Solution& solution) {
  cut_to(variables, solution.values);
  cut_to(variables, solution.ray);
}

void keep_first(std::size_t variables, Price& price) {
  cut_to(variables, price.curve);
  if (price.lp_curve) cut_to(variables, *price.lp_curve);
}

void keep_first(std::size_t variables, Prices& result) {
  keep_first(variables, result.solution);
  for (Price& price : result.prices) keep_first(variables, price);
  for (CostPrice& cost : result.costs) cut_to(variables, cost.curve);
}

}  // namespace gnomon
