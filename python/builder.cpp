#include "builder.hpp"

#include <unordered_set>

namespace gnomon::python {
namespace {

template <class Work>
void on_behalf_of(std::string_view kind, std::string_view name, Work work) {
  try {
    work();
  } catch (const InputError& error) {
    const std::string quoted = name.empty() ? "" : " '" + std::string(name) + "'";
    throw InputError(std::string(kind) + quoted + ": " + error.what());
  }
}

template <class Parts>
void require_distinct_names(const Parts& parts, const std::string& kind) {
  std::unordered_set<std::string_view> seen(2 * parts.size());
  for (const auto& part : parts) {
    if (!seen.insert(part.name).second)
      throw InputError("there is already a " + kind + " named '" + part.name + "'");
  }
}

}  // namespace

std::size_t Builder::variable(std::string name, nb::handle lower, nb::handle upper, bool integer,
                              bool semicontinuous) {
  Variable x{.name = std::move(name), .integer = integer, .semicontinuous = semicontinuous};
  on_behalf_of("variable", x.name, [&] {
    x.lower = to_bound(lower, -1, snap_);
    x.upper = to_bound(upper, 1, snap_);
  });
  model_.variables.push_back(std::move(x));
  place_.push_back(0);
  return model_.variables.size() - 1;
}

void Builder::objective(bool maximize, nb::handle terms, nb::handle constant) {
  model_.sense = maximize ? Sense::maximize : Sense::minimize;
  on_behalf_of("the objective", "", [&] {
    model_.objective_constant = to_exact(constant, snap_);
    for (const Term& term : exact_terms(terms))
      model_.variables[term.variable].cost += term.coefficient;
  });
}

void Builder::row(std::string name, nb::handle terms, nb::handle lower, nb::handle upper,
                  nb::handle constant, nb::handle only_if) {
  on_behalf_of("constraint", name, [&] {
    const std::optional<Rational> least = to_bound(lower, -1, snap_);
    const std::optional<Rational> most = to_bound(upper, 1, snap_);
    if (!least && !most) return;
    const Rational shift = to_exact(constant, snap_);
    Constraint row{.name = name, .terms = collected_terms(terms), .only_if = to_indicator(only_if)};
    row.rhs = (least ? *least : *most) - shift;
    if (!least || !most) {
      row.relation = least ? Relation::at_least : Relation::at_most;
    } else if (*least == *most) {
      row.relation = Relation::equal;
    } else {
      row.relation = Relation::range;
      row.range_end = *most - shift;
    }
    model_.constraints.push_back(std::move(row));
  });
}

void Builder::special_set(std::string name, int order, nb::handle members) {
  SpecialSet set{std::move(name), order, {}};
  on_behalf_of("set", set.name, [&] { set.members = exact_terms(members); });
  model_.special_sets.push_back(std::move(set));
}

Model Builder::finish() {
  require_distinct_names(model_.variables, "variable");
  require_distinct_names(model_.constraints, "constraint");
  return std::exchange(model_, {});
}

std::vector<Term> Builder::exact_terms(nb::handle terms) {
  scratch_.clear();
  for (const nb::handle term : terms) {
    const auto pair = nb::cast<nb::tuple>(term);
    if (pair.size() != 2) throw nb::type_error("expected a variable and a number");
    const nb::object index = index_of_.is_none() ? nb::object(pair[0]) : index_of_(pair[0]);
    std::size_t variable = 0;
    if (!nb::try_cast(index, variable) || variable >= model_.variables.size())
      throw InputError("it uses a variable that is not in the model");
    scratch_.push_back({variable, to_exact(pair[1], snap_)});
  }
  return {std::move_iterator(scratch_.begin()), std::move_iterator(scratch_.end())};
}

std::vector<Term> Builder::collected_terms(nb::handle terms) {
  std::vector<Term> row = exact_terms(terms);
  for (std::size_t k = 0; k < row.size(); ++k) {
    std::size_t& first = place_[row[k].variable];
    if (first < k && row[first].variable == row[k].variable) {
      row[first].coefficient += std::exchange(row[k].coefficient, 0);
    } else {
      first = k;
    }
  }
  std::erase_if(row, [](const Term& term) { return term.coefficient.sign() == 0; });
  return row;
}

}  // namespace gnomon::python
