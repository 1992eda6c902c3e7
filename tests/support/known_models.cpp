#include "support/known_models.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace gnomon::test {
namespace {

std::size_t add_variable(Model& model, int upper, bool integer, Rational cost) {
  model.variables.push_back(
      {"x" + std::to_string(model.variables.size()), 0, upper, integer, std::move(cost)});
  return model.variables.size() - 1;
}

void add_row(Model& model, std::vector<Term> terms, Relation relation, Rational rhs) {
  Constraint& row = model.constraints.emplace_back();
  row.name = "r" + std::to_string(model.constraints.size());
  row.terms = std::move(terms);
  row.relation = relation;
  row.rhs = std::move(rhs);
}

void keep_least(std::optional<Rational>& least, const Rational& value) {
  if (!least || value < *least) least = value;
}

bool has_bit(unsigned set, int member) {
  return (set >> static_cast<unsigned>(member) & 1U) != 0;
}

/// The least cost of disjoint sets that cover all the members.
std::optional<Rational> cheapest_partition(int members,
                                           const std::vector<std::pair<unsigned, int>>& sets) {
  std::vector<std::optional<Rational>> least(1U << static_cast<unsigned>(members));
  least[0] = 0;
  for (unsigned covered = 0; covered + 1 < least.size(); ++covered) {
    if (!least[covered]) continue;
    for (const auto& [set, cost] : sets) {
      if ((set & covered) == 0 && has_bit(set, std::countr_one(covered)))
        keep_least(least[covered | set], *least[covered] + cost);
    }
  }
  return least.back();
}

}  // namespace

KnownModel single_machine(Random& random, int jobs) {
  KnownModel known;
  Model& model = known.model;
  const int horizon = 20 + 9 * jobs;
  const int parts = random.between(1, 2);  // Halves make the optimal times fractional.
  std::vector<Rational> releases;
  std::vector<Rational> lengths;
  for (int j = 0; j < jobs; ++j) {
    add_variable(model, horizon, false, random.between(1, 4));
    releases.emplace_back(random.between(0, 20), parts);
    lengths.emplace_back(random.between(1, 9), parts);
    add_row(model, {{std::size_t(j), 1}}, Relation::at_least, releases[j]);
  }
  for (std::size_t j = 0; j < lengths.size(); ++j) {
    for (std::size_t k = 0; k < j; ++k) {
      const std::size_t first = add_variable(model, 1, true, 0);
      add_row(model, {{k, 1}, {j, -1}, {first, 2 * horizon}}, Relation::at_most,
              Rational(2 * horizon) - lengths[k]);
      add_row(model, {{k, -1}, {j, 1}, {first, -2 * horizon}}, Relation::at_most, -lengths[j]);
    }
  }
  std::vector<int> order(jobs);
  std::iota(order.begin(), order.end(), 0);
  do {
    Rational time;
    Rational cost;
    for (const int j : order) {
      time = std::max(time, releases[j]);
      cost += model.variables[j].cost * time;
      time += lengths[j];
    }
    keep_least(known.optimum, cost);
  } while (std::next_permutation(order.begin(), order.end()));
  return known;
}

KnownModel bin_packing(Random& random, int items) {
  constexpr int capacity = 30;
  std::vector<int> sizes(items);
  for (int& size : sizes) size = random.between(7, 17);
  std::vector<std::pair<int, int>> enemies;
  for (int i = 1; i < items; ++i) {
    if (random.one_in(3)) enemies.emplace_back(random.between(0, i - 1), i);
  }

  KnownModel known;
  Model& model = known.model;
  std::vector<std::vector<Term>> places(items);
  for (int bin = 0; bin < items; ++bin) {
    std::vector<Term> load{{add_variable(model, 1, true, 1), -capacity}};
    for (int i = 0; i < items; ++i) {
      places[i].push_back({add_variable(model, 1, true, 0), 1});
      load.push_back({places[i].back().variable, sizes[i]});
    }
    add_row(model, std::move(load), Relation::at_most, 0);
    for (const auto& [a, b] : enemies)
      add_row(model, {places[a].back(), places[b].back()}, Relation::at_most, 1);
  }
  for (std::vector<Term>& terms : places) add_row(model, std::move(terms), Relation::equal, 1);

  std::vector<std::pair<unsigned, int>> loads;
  for (unsigned set = 1; set < 1U << static_cast<unsigned>(items); ++set) {
    int size = 0;
    for (int i = 0; i < items; ++i) size += has_bit(set, i) ? sizes[i] : 0;
    const auto are_together = [&](const auto& pair) {
      return has_bit(set, pair.first) && has_bit(set, pair.second);
    };
    if (size <= capacity && std::ranges::none_of(enemies, are_together)) loads.emplace_back(set, 1);
  }
  known.optimum = cheapest_partition(items, loads);
  return known;
}

KnownModel lot_sizing(Random& random, int periods) {
  KnownModel known;
  Model& model = known.model;
  const int most = 40 * periods;
  std::vector<Rational> demands;
  std::vector<int> set_ups;
  std::optional<std::size_t> stock;
  for (int t = 0; t < periods; ++t) {
    demands.emplace_back(random.between(1, 400), 10);
    set_ups.push_back(random.between(20, 150));
    const std::size_t made = add_variable(model, most, false, 0);
    add_row(model, {{made, 1}, {add_variable(model, 1, true, set_ups[t]), -most}},
            Relation::at_most, 0);
    std::vector<Term> balance{{made, 1}};
    if (stock) balance.push_back({*stock, 1});
    stock = add_variable(model, most, false, 1);
    balance.push_back({*stock, -1});
    add_row(model, std::move(balance), Relation::equal, demands[t]);
  }
  std::vector<std::optional<Rational>> least(periods + 1);
  least[0] = 0;
  for (int first = 0; first < periods; ++first) {
    Rational cost = *least[first] + set_ups[first];
    for (int last = first; last < periods; ++last) {
      cost += demands[last] * (last - first);
      keep_least(least[last + 1], cost);
    }
  }
  known.optimum = least.back();
  return known;
}

KnownModel lights_out(Random& random, int side) {
  KnownModel known;
  Model& model = known.model;
  const int cells = side * side;
  const auto around = [&](int cell) {
    std::vector<int> near;
    for (int other = 0; other < cells; ++other) {
      if (std::abs(other / side - cell / side) + std::abs(other % side - cell % side) <= 1)
        near.push_back(other);
    }
    return near;
  };
  for (int cell = 0; cell < cells; ++cell) add_variable(model, 1, true, random.between(1, 5));
  std::vector<int> asked;
  for (int cell = 0; cell < cells; ++cell) {
    std::vector<Term> toggles;
    for (const int other : around(cell)) toggles.push_back({std::size_t(other), 1});
    toggles.push_back({add_variable(model, 2, true, 0), -2});
    asked.push_back(random.between(0, 1));
    add_row(model, std::move(toggles), Relation::equal, asked.back());
  }
  for (unsigned top = 0; top < 1U << static_cast<unsigned>(side); ++top) {
    std::vector<int> presses(cells);
    const auto is_wrong = [&](int cell) {
      int toggles = asked[cell];
      for (const int other : around(cell)) toggles += presses[other];
      return toggles % 2 == 1;
    };
    Rational cost;
    for (int cell = 0; cell < cells; ++cell) {
      presses[cell] = static_cast<int>(cell < side ? has_bit(top, cell) : is_wrong(cell - side));
      cost += model.variables[cell].cost * presses[cell];
    }
    bool is_right = true;
    for (int cell = cells - side; cell < cells; ++cell) is_right = is_right && !is_wrong(cell);
    if (is_right) keep_least(known.optimum, cost);
  }
  return known;
}

KnownModel set_partitioning(Random& random, int rows, int columns) {
  KnownModel known;
  std::vector<std::pair<unsigned, int>> sets;
  std::vector<std::vector<Term>> covers(rows);
  for (int j = 0; j < columns; ++j) {
    unsigned set = 0;
    for (int k = random.between(3, 6); k > 0; --k)
      set |= 1U << static_cast<unsigned>(random.between(0, rows - 1));
    if (j > 0 && random.one_in(8)) set = sets[random.between(0, j - 1)].first;
    sets.emplace_back(set, 20 * std::popcount(set) + random.between(0, 40));
    const std::size_t chosen = add_variable(known.model, 1, true, sets.back().second);
    for (int i = 0; i < rows; ++i) {
      if (has_bit(set, i)) covers[i].push_back({chosen, 1});
    }
  }
  for (std::vector<Term>& terms : covers)
    add_row(known.model, std::move(terms), Relation::equal, 1);
  known.optimum = cheapest_partition(rows, sets);
  return known;
}

}  // namespace gnomon::test
