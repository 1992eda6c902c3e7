#include "io/formats/model_builder.hpp"

#include <fmt/core.h>

#include "base/text/ascii.hpp"
#include "model/names.hpp"
#include "model/special.hpp"

namespace gnomon {

Limit ModelBuilder::read_limit(std::string_view text) {
  const bool negative = text.starts_with('-');
  if (is_any_of(text.substr(negative || text.starts_with('+') ? 1 : 0), {"inf", "infinity"})) {
    return {0, negative ? -1 : 1, false, text};
  }
  Limit limit{source_.number(text), 0, false, text};
  limit.is_huge = std::ranges::any_of(text, is_ascii_letter) && abs(limit.value) >= huge_;
  return limit;
}

std::optional<std::size_t> ModelBuilder::find_variable(std::string_view name) const {
  return variables_.find(name);
}

std::size_t ModelBuilder::variable(std::string_view name) {
  const auto [index, is_new] = variables_.insert(name);
  if (is_new) {
    source_.check_name(name);
    model_.variables.push_back({std::string(name)});
    stated_bounds_.emplace_back();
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

std::optional<Rational> ModelBuilder::finite_part(const Limit& limit, Side side) {
  const int outward = side == Side::lower ? -1 : 1;
  if (limit.infinite == outward) return std::nullopt;
  if (limit.infinite != 0) source_.fail(limit.place, "no number can meet this infinite limit");
  if (!limit.is_huge || limit.value.sign() != outward) return limit.value;
  if (!std::exchange(warned_of_huge_, true)) {
    source_.warn(limit.place, "a limit as large as " + in_quotes(limit.place) +
                                  " is read as infinite; write out its digits to mean the number");
  }
  return std::nullopt;
}

void ModelBuilder::set_bound(std::size_t variable, Side side, const Limit& limit, Restated rule) {
  Variable& data = model_.variables[variable];
  const bool is_lower = side == Side::lower;
  std::optional<Rational>& bound = is_lower ? data.lower : data.upper;
  std::optional<Rational> stated = finite_part(limit, side);
  Stated& before = stated_bounds_[variable];
  if (std::exchange(is_lower ? before.lower : before.upper, true) && stated != bound) {
    if (bound) {
      source_.warn(limit.place, fmt::format("{} already has {} bound; the {} holds",
                                            in_quotes(data.name), is_lower ? "a lower" : "an upper",
                                            rule == Restated::both_hold ? "tighter" : "later"));
    }
    const bool is_looser = !stated || (bound && (*stated < *bound) == is_lower);
    if (rule == Restated::both_hold && is_looser) return;
  }
  bound = std::move(stated);
  if (!is_lower && limit.value.sign() < 0)
    negative_upper_bounds_.emplace_back(variable, limit.place);
}

void ModelBuilder::make_free(std::size_t variable, std::string_view place, Restated rule) {
  set_bound(variable, Side::lower, {0, -1, false, place}, rule);
  set_bound(variable, Side::upper, {0, 1, false, place}, rule);
}

void ModelBuilder::check_negative_upper_bounds(bool frees_lower_bound) {
  for (const auto& [index, place] : negative_upper_bounds_) {
    Variable& data = model_.variables[index];
    if (stated_bounds_[index].lower || !data.upper || data.upper->sign() >= 0) continue;
    if (frees_lower_bound) data.lower.reset();
    source_.warn(place, in_quotes(data.name) +
                            " has a negative upper bound and no lower bound, so " +
                            (frees_lower_bound ? "its lower bound is read as -infinity, not 0"
                                               : "its lower bound is still 0 and it has no value"));
  }
}

bool ModelBuilder::set_sides(Constraint& constraint, const std::optional<Limit>& lower,
                             const std::optional<Limit>& upper) {
  const auto least = lower ? finite_part(*lower, Side::lower) : std::nullopt;
  const auto most = upper ? finite_part(*upper, Side::upper) : std::nullopt;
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

void ModelBuilder::make_binary(std::size_t variable, std::string_view place) {
  model_.variables[variable].integer = true;
  binaries_.emplace_back(variable, place);
}

void ModelBuilder::narrow_binaries() {
  for (const auto& [variable, place] : binaries_) {
    Variable& data = model_.variables[variable];
    if (data.lower.value_or(0) < 0 || data.upper.value_or(1) > 1) {
      source_.warn(
          place, in_quotes(data.name) + " is binary, so its wider bounds are narrowed to 0 and 1");
    }
    data.lower = std::max(data.lower.value_or(0), Rational(0));
    data.upper = std::min(data.upper.value_or(1), Rational(1));
  }
}

Indicator ModelBuilder::indicator(std::size_t variable, bool value, std::string_view place) {
  indicators_.emplace_back(variable, place);
  return {variable, value};
}

void ModelBuilder::open_set(std::string_view name, std::string_view order) {
  if (order != "1" && order != "2") source_.refuse(order, "SOS constraints of orders but 1 and 2");
  source_.check_name(name);
  std::vector<SpecialSet>& sets = model_.special_sets;
  sets_.emplace_back(sets.size(), order);
  sets.push_back({name.empty() ? fmt::format("set{}", sets.size() + 1) : std::string(name),
                  order == "1" ? 1 : 2,
                  {}});
  members_ = {};
}

void ModelBuilder::add_member(std::string_view name, const std::optional<Rational>& weight) {
  if (model_.special_sets.empty()) source_.fail(name, "expected 'S1' or 'S2' to open a set");
  const std::size_t member = declared_variable(name);
  if (!members_.insert(member).second)
    source_.fail(name, in_quotes(name) + " is already in this set");
  model_.special_sets.back().members.push_back({member, weight.value_or(members_.size())});
}

void ModelBuilder::check_sets() {
  for (const auto& [index, place] : sets_) {
    SpecialSet set = model_.special_sets[index];
    std::ranges::sort(set.members, {}, &Term::coefficient);
    if (set.order == 2 &&
        std::ranges::adjacent_find(set.members, {}, &Term::coefficient) != set.members.end()) {
      source_.warn(place, "members of equal weight are neighbours in the order of the file");
    }
  }
}

Model ModelBuilder::finish() {
  narrow_binaries();
  for (const auto& [variable, place] : indicators_) {
    const Variable& data = model_.variables[variable];
    if (!is_binary(data))
      source_.fail(place, in_quotes(data.name) + " is an indicator, so it must be binary");
  }
  check_sets();
  return std::move(model_);
}

void ModelBuilder::warn_of_repeated_row(std::string_view name) {
  source_.warn(name, "an earlier row is also named " + in_quotes(name) +
                         "; this one gets its number as a suffix");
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
