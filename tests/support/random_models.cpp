#include "support/random_models.hpp"

#include <cmath>
#include <cstdlib>
#include <numeric>

#include "base/number/arithmetic.hpp"

namespace gnomon::test {
namespace {

Rational random_number(Random& random, int largest, bool fractions) {
  const int numerator = random.between(-largest, largest);
  return {numerator, fractions && random.one_in(6) ? random.between(2, 4) : 1};
}

Variable random_variable(Random& random, const Recipe& recipe, bool integer, std::size_t index) {
  Variable variable{(integer ? "x" : "y") + std::to_string(index)};
  variable.integer = integer;
  variable.lower =
      random.one_in(2) ? Rational(0) : random_number(random, recipe.radius, recipe.has_fractions);
  variable.upper =
      std::min(*variable.lower + random.between(random.one_in(8) ? 0 : 1, 2 * recipe.radius),
               Rational(recipe.radius));
  if (recipe.has_infinite_bounds && random.one_in(2)) variable.upper.reset();
  if (recipe.has_infinite_bounds && random.one_in(4)) variable.lower.reset();
  if (!random.one_in(5))
    variable.cost = random_number(random, recipe.largest_coefficient, recipe.has_fractions);
  return variable;
}

Constraint random_row(Random& random, const Recipe& recipe, const Model& model,
                      const std::vector<Rational>& anchor) {
  Constraint row{"r" + std::to_string(model.constraints.size()), {}};
  bool is_integral = true;
  for (std::size_t j = 0; j < model.variables.size(); ++j) {
    if (random.one_in(4)) continue;
    row.terms.push_back(
        {j, random_number(random, recipe.largest_coefficient, recipe.has_fractions)});
    is_integral = is_integral && model.variables[j].integer;
  }
  if (!model.constraints.empty() && random.one_in(12)) row.terms = model.constraints.back().terms;
  for (const Term& term : row.terms)
    is_integral = is_integral && model.variables[term.variable].integer;
  row.rhs = activity(row, anchor) +
            (random.one_in(6) ? random_number(random, 4, recipe.has_fractions) : 0);
  const int kind = random.between(0, 9);
  if (kind < 7) {
    row.relation = kind % 2 == 0 ? Relation::at_least : Relation::at_most;
    row.rhs += random.between(0, 3) * (row.relation == Relation::at_most ? 1 : -1);
  } else if (kind == 7) {
    row.relation = Relation::range;
    row.range_end = row.rhs + random.between(1, 5);
  } else if (kind == 8 && recipe.has_congruences && is_integral) {
    row.relation = Relation::congruent;
    row.modulus = random.between(2, 7);
  } else {
    row.relation = Relation::equal;
  }
  return row;
}

Integer random_bits(Random& random, int bits) {
  Integer value = 1;
  for (int k = random.between(0, bits - 1); k > 0; --k) value = value * 2 + random.between(0, 1);
  return random.one_in(2) ? value : -value;
}

/// Between 0.9 and 1.1, with 18 digits.
Rational random_factor(Random& random) {
  const Integer billion = 1'000'000'000;
  return {Integer(random.between(900'000'000, 1'100'000'000)) * billion +
              random.between(0, 999'999'999),
          billion * billion};
}

Rational with_17_digits(const Rational& value) {
  if (value == 0) return value;
  Rational unit(1, power(10, 20));
  while (abs(value) >= unit * power(10, 17)) unit *= 10;
  return unit * nearest(value / unit);
}

}  // namespace

std::vector<int> seeds(int usual) {
  if (const char* seed = std::getenv("GNOMON_TEST_SEED")) return {std::stoi(seed)};
  const char* scale = std::getenv("GNOMON_TEST_SCALE");
  std::vector<int> all(
      static_cast<std::size_t>(std::ceil(usual * (scale == nullptr ? 1 : std::stod(scale)))));
  std::iota(all.begin(), all.end(), 0);
  return all;
}

Model random_model(Random& random, const Recipe& recipe) {
  Model model;
  model.sense = random.one_in(2) ? Sense::minimize : Sense::maximize;
  if (random.one_in(4)) model.objective_constant = random_number(random, 9, recipe.has_fractions);
  const int integers = random.one_in(50) ? 0 : random.between(1, recipe.most_integers);
  const int continuous =
      recipe.most_continuous == 0 ? 0 : random.between(1, recipe.most_continuous);
  std::vector<Rational> anchor;
  for (int j = 0; j < integers + continuous; ++j) {
    const Variable& variable =
        model.variables.emplace_back(random_variable(random, recipe, j < integers, j));
    const int low = static_cast<int>(variable.lower.value_or(-recipe.radius).ceil().to_double());
    const int high = static_cast<int>(variable.upper.value_or(recipe.radius).floor().to_double());
    anchor.emplace_back(random.between(low, std::max(low, high)));
  }
  for (int rows = random.one_in(50) ? 0 : random.between(1, recipe.most_rows); rows > 0; --rows) {
    model.constraints.push_back(random_row(random, recipe, model, anchor));
  }
  return model;
}

Model disguised(Model model, Random& random, int bits) {
  std::vector<std::size_t> integers;
  for (std::size_t j = 0; j < model.variables.size(); ++j) {
    Variable& variable = model.variables[j];
    if (!variable.integer) continue;
    integers.push_back(j);
    if (variable.lower)
      model.constraints.push_back(
          {"low" + variable.name, {{j, 1}}, Relation::at_least, *variable.lower});
    if (variable.upper)
      model.constraints.push_back(
          {"high" + variable.name, {{j, 1}}, Relation::at_most, *variable.upper});
    variable.lower = variable.upper = std::nullopt;
  }
  const int last = static_cast<int>(integers.size()) - 1;
  for (int step = 0; step < 3 * last; ++step) {
    // x[target] becomes x[target] + factor · x[source] + shift.
    const std::size_t target = integers[random.between(0, last)];
    const std::size_t source = integers[random.between(0, last)];
    const Integer factor = source == target ? 0 : random_bits(random, bits);
    const Integer shift = random_bits(random, bits);
    const Rational cost = model.variables[target].cost;
    model.variables[source].cost += cost * factor;
    model.objective_constant += cost * shift;
    for (Constraint& row : model.constraints) {
      Rational coefficient;
      for (const Term& term : row.terms)
        coefficient += term.variable == target ? term.coefficient : 0;
      row.terms.push_back({source, coefficient * factor});
      row.rhs -= coefficient * shift;
      row.range_end -= coefficient * shift;
    }
  }
  return model;
}

Model random_planning_model(Random& random, int binaries, int flows) {
  Model model;
  for (int j = 0; j < binaries; ++j) {
    model.variables.push_back({"open" + std::to_string(j), 0, 1, true, random.between(-30, 30)});
  }
  Constraint demand{"demand", {}, Relation::at_least, random.between(0, 6 * flows)};
  for (int k = 0; k < flows; ++k) {
    const std::size_t flow = model.variables.size();
    model.variables.push_back(
        {"flow" + std::to_string(k), 0, 20, false, Rational(random.between(1, 9), 2)});
    model.constraints.push_back(
        {"link" + std::to_string(k),
         {{flow, 1}, {static_cast<std::size_t>(k), -random.between(5, 20)}}});
    demand.terms.push_back({flow, 1});
  }
  model.constraints.push_back(demand);
  for (int rows = random.between(2, 5); rows > 0; --rows) {
    Constraint row{"budget" + std::to_string(rows),
                   {},
                   random.one_in(3) ? Relation::at_least : Relation::at_most};
    for (int j = 0; j < binaries; ++j) {
      if (random.one_in(4)) continue;
      row.terms.push_back({static_cast<std::size_t>(j), random.between(-8, 40)});
      row.rhs += row.terms.back().coefficient / 2;
    }
    if (random.one_in(12)) row.relation = Relation::equal;
    row.rhs = row.rhs.floor();
    model.constraints.push_back(std::move(row));
  }
  return model;
}

Model computed(Model model, Random& random) {
  const bool keeps_ties = !random.one_in(3);
  Rational factor = random_factor(random);
  const auto blur = [&](Rational& value) {
    value = with_17_digits(value * (keeps_ties ? factor : random_factor(random)));
  };
  for (Variable& variable : model.variables) {
    blur(variable.cost);
    if (variable.integer || !variable.upper || random.one_in(2)) continue;
    const Rational widening = keeps_ties ? Rational(1, power(10, 16)) : random_factor(random);
    variable.upper = with_17_digits(*variable.upper + widening);
  }
  for (std::size_t i = model.constraints.size(); i-- > 0;) {
    if (random.one_in(4)) model.constraints.push_back(model.constraints[i]);
  }
  for (std::size_t i = 0; i < model.constraints.size(); ++i) {
    Constraint& row = model.constraints[i];
    row.name = "r" + std::to_string(i);
    if (row.relation == Relation::congruent ||
        random.one_in(row.relation == Relation::equal ? 2 : 5))
      continue;
    factor = random_factor(random);
    for (Term& term : row.terms) blur(term.coefficient);
    blur(row.rhs);
    blur(row.range_end);
    row.range_end = std::max(row.range_end, row.rhs);
  }
  return model;
}

Model tight_knapsacks(Random& random, std::size_t items) {
  Model model{Sense::maximize, 0, {}, std::vector<Constraint>(8)};
  for (std::size_t j = 0; j < items; ++j) {
    Rational weight;
    for (Constraint& row : model.constraints) {
      weight += row.terms.emplace_back(Term{j, random.between(1, 999)}).coefficient;
      row.rhs += row.terms.back().coefficient / 2;
    }
    model.variables.push_back(
        {"x" + std::to_string(j), 0, 1, true, weight / 8 + random.between(0, 200)});
  }
  return model;
}

Model tied_depots(Random& random) {
  Model model;
  const int depots = random.between(2, 4);
  std::vector<Constraint> demands(random.between(1, 3));
  for (std::size_t c = 0; c < demands.size(); ++c) {
    demands[c] = {"demand" + std::to_string(c),
                  {},
                  random.one_in(2) ? Relation::equal : Relation::at_least,
                  random.between(1, 3)};
  }
  for (int d = 0; d < depots; ++d) {
    const std::string name = std::to_string(d);
    const std::size_t open = model.variables.size();
    model.variables.push_back(
        {"open" + name, 0, random.one_in(4) ? 2 : 1, true, random.between(0, 2)});
    Constraint most{"most" + name, {{open, -random.between(2, 4)}}};
    Constraint least{"least" + name, {{open, -random.between(1, 2)}}, Relation::at_least};
    for (Constraint& demand : demands) {
      for (Constraint* row : {&demand, &most, &least})
        row->terms.push_back({model.variables.size(), 1});
      model.variables.push_back(
          {demand.name + "_from" + name, 0, std::nullopt, false, random.between(0, 2)});
    }
    model.constraints.push_back(most);
    if (random.one_in(2)) model.constraints.push_back(least);
  }
  model.constraints.insert(model.constraints.end(), demands.begin(), demands.end());
  return model;
}

Model with_noise(Model model, Random& random) {
  const auto blur = [&](Rational& value) {
    if (random.one_in(3)) value *= 1 + Rational(1, 10'000'000'000'000'000) * random.between(-9, 9);
  };
  for (Variable& variable : model.variables) blur(variable.cost);
  for (Constraint& row : model.constraints) {
    blur(row.rhs);
    for (Term& term : row.terms) blur(term.coefficient);
  }
  return model;
}

Model power_flow(Random& random, int buses) {
  Model model;
  const auto add = [&](const std::string& name, Variable variable) {
    variable.name = name + std::to_string(model.variables.size());
    model.variables.push_back(std::move(variable));
    return model.variables.size() - 1;
  };
  std::vector<std::size_t> angles;
  for (int b = 0; b < buses; ++b) {
    angles.push_back(add("angle", b == 0 ? Variable{"", 0, 0} : Variable{"", std::nullopt}));
    Constraint balance{"bus" + std::to_string(b), {}, Relation::equal, random.between(0, 3) * 10};
    balance.terms.push_back({add("shed", {"", 0, std::nullopt, false, 100}), 1});
    for (int plants = random.between(0, 2); plants > 0; --plants)
      balance.terms.push_back(
          {add("plant", {"", 0, random.between(1, 4) * 10, false, random.between(0, 3)}), 1});
    model.constraints.push_back(std::move(balance));
  }
  for (int line = 1; line < 2 * buses; ++line) {
    const int from = line < buses ? line : random.between(1, buses - 1);
    const int to = random.between(0, from - 1);
    const int limit = random.between(1, 4) * 5;
    const std::size_t flow = add("flow", {"", -limit, limit});
    model.constraints[from].terms.push_back({flow, -1});
    model.constraints[to].terms.push_back({flow, 1});
    const Rational reactance =
        random.one_in(4) ? 1 : Rational(random.between(1, 1'000'000'000), 300'000'007);
    model.constraints.push_back({"law" + std::to_string(line),
                                 {{flow, reactance}, {angles[from], -1}, {angles[to], 1}},
                                 Relation::equal});
  }
  return model;
}

Model hard_model() {
  Random random(1);
  Model model;
  for (int j = 0; j < 130; ++j) model.variables.push_back({"x" + std::to_string(j), 0, 1, true});
  for (int i = 0; i < 14; ++i) {
    Constraint row{"r" + std::to_string(i), {{model.variables.size(), 1}}, Relation::equal, 3250};
    model.variables.push_back({"s" + std::to_string(i), 0, std::nullopt, true, 1});
    for (std::size_t j = 0; j < 130; ++j) row.terms.push_back({j, random.between(1, 99)});
    model.constraints.push_back(row);
  }
  return model;
}

Techniques plain_techniques() {
  Techniques techniques;
  for (const OffSwitch& technique : switches(techniques)) *technique.is_on = false;
  return techniques;
}

Techniques random_techniques(Random& random) {
  Techniques techniques;
  for (const OffSwitch& technique : switches(techniques)) *technique.is_on = !random.one_in(3);
  techniques.parametric_search = !random.one_in(3);
  techniques.given_coordinates = !random.one_in(3);
  techniques.kernel = random.one_in(2) ? Kernel::dense : Kernel::sparse;
  return techniques;
}

}  // namespace gnomon::test
