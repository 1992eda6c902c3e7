#include "io/formats/safe_names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "base/text/ascii.hpp"
#include "io/formats/source.hpp"
#include "model/validation.hpp"

namespace gnomon {
namespace {

template <class Things>
void repair_names(Things& things, std::string_view kind, NameRepair repair,
                  const WarningHandler& on_warning) {
  std::unordered_set<std::string> taken;
  std::vector<std::size_t> unfit;
  for (std::size_t k = 0; k < things.size(); ++k) {
    const std::string& name = things[k].name;
    if (name.empty() || name.size() > longest_name || repair(name) != name ||
        !taken.insert(name).second)
      unfit.push_back(k);
  }
  std::string example;
  for (const std::size_t k : unfit) {
    std::string& name = things[k].name;
    const std::string stem = name.empty() ? fmt::format("{}{}", kind, k + 1)
                                          : repair(utf8_prefix(name, longest_name / 8));
    std::string fit = stem;
    for (std::size_t suffix = k + 1; !taken.insert(fit).second; ++suffix)
      fit = fmt::format("{}_{}", stem, suffix);
    if (example.empty()) example = in_quotes(name) + " becomes " + in_quotes(fit);
    name = std::move(fit);
  }
  if (!unfit.empty() && on_warning) {
    on_warning(fmt::format("this format cannot hold {} of the {} names; for example, {}",
                           unfit.size(), kind, example));
  }
}

}  // namespace

Model with_safe_names(Model model, NameRepair repair, const WarningHandler& on_warning) {
  validate(model);
  repair_names(model.variables, "variable", repair, on_warning);
  repair_names(model.constraints, "row", repair, on_warning);
  repair_names(model.special_sets, "set", repair, on_warning);
  return model;
}

std::string unused_row_name(const Model& model, std::string wish) {
  while (std::ranges::find(model.constraints, wish, &Constraint::name) != model.constraints.end())
    wish += '_';
  return wish;
}

}  // namespace gnomon
