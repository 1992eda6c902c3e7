#include "formats/model_builder.hpp"

#include <fmt/core.h>

#include "formats/text.hpp"
#include "model/names.hpp"

namespace gnomon {

Limit read_limit(Source& source, std::string_view text) {
  const bool negative = text.starts_with('-');
  if (is_any_of(text.substr(negative || text.starts_with('+') ? 1 : 0), {"inf", "infinity"})) {
    return {0, negative ? -1 : 1, false, text};
  }
  return {source.number(text), 0, text.find_first_of("eEdD") != std::string_view::npos, text};
}

std::optional<std::size_t> ModelBuilder::find_variable(std::string_view name) const {
  return variables_.find(name);
}

std::size_t ModelBuilder::variable(std::string_view name) {
  const auto [index, is_new] = variables_.insert(name);
  if (is_new) {
    source_.check_name(name);
    model_.variables.push_back({std::string(name)});
    has_lower_bound_.push_back(false);
  }
  return index;
}

std::size_t ModelBuilder::declared_variable(std::string_view name) {
  if (const auto known = find_variable(name)) return *known;
  source_.check_name(name);
  source_.warn(name,
               in_quotes(name) + " is in no row and not in the objective" +
                   (source_.takes_warnings() ? suggestion_among(name, model_.variables) : ""));
  return variable(name);
}

std::optional<Rational> ModelBuilder::finite_part(const Limit& limit, Side side,
                                                  const Rational& huge) {
  const int outward = side == Side::lower ? -1 : 1;
  if (limit.infinite == outward) return std::nullopt;
  if (limit.infinite != 0) source_.fail(limit.place, "no number can meet this infinite limit");
  if (!limit.has_exponent || limit.value.sign() != outward || abs(limit.value) < huge) {
    return limit.value;
  }
  if (!std::exchange(warned_of_huge_, true)) {
    source_.warn(limit.place, "a limit as large as " + in_quotes(limit.place) +
                                  " is read as infinite; write out its digits to mean the number");
  }
  return std::nullopt;
}

void ModelBuilder::set_bound(std::size_t variable, Side side, const Limit& limit) {
  Variable& data = model_.variables[variable];
  (side == Side::lower ? data.lower : data.upper) = finite_part(limit, side, huge_bound_);
  if (side == Side::lower) {
    has_lower_bound_[variable] = true;
  } else if (limit.value.sign() < 0) {
    negative_upper_bounds_.emplace_back(variable, limit.place);
  }
}

void ModelBuilder::check_negative_upper_bounds(bool frees_lower_bound) {
  for (const auto& [index, place] : negative_upper_bounds_) {
    Variable& data = model_.variables[index];
    if (has_lower_bound_[index] || !data.upper || data.upper->sign() >= 0) continue;
    if (frees_lower_bound) data.lower.reset();
    source_.warn(place, in_quotes(data.name) +
                            " has a negative upper bound and no lower bound, so " +
                            (frees_lower_bound ? "its lower bound is read as -infinity, not 0"
                                               : "its lower bound is still 0 and it has no value"));
  }
}

bool ModelBuilder::set_sides(Constraint& constraint, const std::optional<Limit>& lower,
                             const std::optional<Limit>& upper) {
  const auto least = lower ? finite_part(*lower, Side::lower, huge_side_) : std::nullopt;
  const auto most = upper ? finite_part(*upper, Side::upper, huge_side_) : std::nullopt;
  if (!least && !most) return false;
  constraint.rhs = least ? *least : *most;
  if (!least || !most) {
    constraint.relation = least ? Relation::at_least : Relation::at_most;
  } else if (*least == *most) {
    constraint.relation = Relation::equal;
  } else {
    constraint.relation = Relation::range;
    constraint.range_end = *most;
  }
  return true;
}

void ModelBuilder::make_binary(std::size_t variable) {
  Variable& data = model_.variables[variable];
  data.integer = true;
  data.lower = std::max(data.lower.value_or(0), Rational(0));
  data.upper = std::min(data.upper.value_or(1), Rational(1));
}

void ModelBuilder::name_constraints(std::string_view prefix) {
  NameIndex taken;
  std::vector<std::size_t> nameless;
  for (std::size_t i = 0; i < model_.constraints.size(); ++i) {
    const std::string& name = model_.constraints[i].name;
    if (name.empty() || !taken.insert(name).second) nameless.push_back(i);
  }
  for (const std::size_t i : nameless) {
    std::string& name = model_.constraints[i].name;
    name = name.empty() ? fmt::format("{}{}", prefix, i + 1) : fmt::format("{}_{}", name, i + 1);
    while (taken.find(name)) name += '_';
    taken.insert(name);
  }
}

}  // namespace gnomon
