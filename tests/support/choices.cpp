#include "support/choices.hpp"

#include <algorithm>

namespace gnomon::test {
namespace {

Model with_value(Model model, std::size_t variable, int value) {
  model.constraints.push_back({"", {{variable, 1}}, Relation::equal, value});
  return model;
}

std::vector<Model> cases_of_last_set(Model model) {
  SpecialSet set = std::move(model.special_sets.back());
  model.special_sets.pop_back();
  std::ranges::stable_sort(set.members, {}, &Term::coefficient);
  std::vector<Model> cases;
  for (int first = 0; first == 0 || first + set.order <= std::ssize(set.members); ++first) {
    Model& one = cases.emplace_back(model);
    for (int k = 0; k < std::ssize(set.members); ++k) {
      if (k < first || k >= first + set.order) one = with_value(one, set.members[k].variable, 0);
    }
  }
  return cases;
}

Model with_indicator_at(Model model, std::size_t flag, bool value) {
  for (Constraint& row : model.constraints) {
    if (!row.only_if || row.only_if->variable != flag) continue;
    if (row.only_if->value != value) row = {};
    row.only_if.reset();
  }
  return with_value(std::move(model), flag, value ? 1 : 0);
}

/// Makes one choice in every way.
std::vector<Model> next_cases(Model model) {
  for (const Constraint& row : model.constraints) {
    if (!row.only_if) continue;
    return {with_indicator_at(model, row.only_if->variable, false),
            with_indicator_at(model, row.only_if->variable, true)};
  }
  for (std::size_t j = 0; j < model.variables.size(); ++j) {
    if (!std::exchange(model.variables[j].semicontinuous, false)) continue;
    Model zero = model;
    zero.variables[j].lower = zero.variables[j].upper = 0;
    return {model, zero};
  }
  return cases_of_last_set(std::move(model));
}

}  // namespace

Model with_random_choices(Model model, Random& random) {
  const std::size_t own = model.variables.size();
  for (Variable& variable : model.variables) variable.semicontinuous = random.one_in(4);
  for (Constraint& row : model.constraints) {
    if (row.relation == Relation::congruent || random.one_in(2)) continue;
    const std::size_t flag = own + (model.variables.size() > own && random.one_in(2) ? 1 : 0);
    if (flag == model.variables.size()) {
      model.variables.push_back({"z" + std::to_string(flag), random.one_in(12) ? 1 : 0,
                                 random.one_in(12) ? 0 : 1, true, random.between(-5, 5)});
    }
    row.only_if = {flag, random.one_in(2)};
  }
  while (model.special_sets.size() < 2 && (random.one_in(3) || !has_special_constraints(model))) {
    SpecialSet& set = model.special_sets.emplace_back();
    set = {"s" + std::to_string(model.special_sets.size()), random.between(1, 2), {}};
    for (std::size_t j = 0; j < model.variables.size(); ++j) {
      if (!random.one_in(5))
        set.members.push_back({j, Rational(random.between(-9, 9) * 10 + static_cast<int>(j), 10)});
    }
  }
  return model;
}

std::vector<Model> cases_of(const Model& model) {
  if (!has_special_constraints(model)) return {model};
  std::vector<Model> cases;
  for (const Model& part : next_cases(model)) {
    for (Model& one : cases_of(part)) cases.push_back(std::move(one));
  }
  return cases;
}

Solution best_of_cases(const Model& model) {
  Solution best;
  best.status = Status::infeasible;
  for (const Model& one : cases_of(model)) {
    Solution found = solve(one);
    if (found.status == Status::unbounded) return found;
    if (!found.objective) continue;
    const int sign = model.sense == Sense::minimize ? 1 : -1;
    if (!best.objective || *found.objective * sign < *best.objective * sign) best = found;
  }
  return best;
}

}  // namespace gnomon::test
