// Finding costs by the names of their variables.
#include <fmt/core.h>

#include "gnomon/costs.hpp"
#include "sensitivity/curve/unmatched.hpp"

namespace gnomon {

CostParameter CostParameter::of(const Model& model, std::size_t variable) {
  if (variable >= model.variables.size()) {
    throw InputError(fmt::format("a cost is that of variable number {}, and there are {}", variable,
                                 model.variables.size()));
  }
  return {model.variables[variable].name, {{variable, 1}}};
}

std::vector<CostParameter> CostParameter::matching(const Model& model,
                                                   std::span<const std::string> patterns) {
  std::vector<CostParameter> chosen;
  std::vector<bool> has_matched(patterns.size());
  for (std::size_t j = 0; j < model.variables.size(); ++j) {
    bool is_chosen = false;
    for (std::size_t k = 0; k < patterns.size(); ++k) {
      if (matches(patterns[k], model.variables[j].name)) has_matched[k] = is_chosen = true;
    }
    if (is_chosen) chosen.push_back(of(model, j));
  }
  for (std::size_t k = 0; k < patterns.size(); ++k) {
    if (!has_matched[k]) throw nothing_matches("variable", patterns[k], model.variables);
  }
  return chosen;
}

}  // namespace gnomon
