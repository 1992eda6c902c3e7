#include "sensitivity/diagnosis/conflict_filter.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/control/effort.hpp"
#include "mip/special/special_solve.hpp"

namespace gnomon {
namespace {

/// The bounds of one variable, if they alone leave it no value.
std::optional<Selection> crossed_bounds(const Conditions& conditions) {
  const std::vector<Variable>& variables = conditions.model.variables;
  const auto crossed = std::ranges::find_if(variables, [](const Variable& variable) {
    return variable.lower && variable.upper && !variable.semicontinuous &&
           (variable.integer ? variable.lower->ceil() : *variable.lower) > *variable.upper;
  });
  if (crossed == variables.end()) return std::nullopt;
  Selection kept(conditions.size());
  for (const Side side : {Side::lower, Side::upper})
    kept[conditions.bound(crossed - variables.begin(), side)] = true;
  return kept;
}

}  // namespace

ConflictFilter::ConflictFilter(const Conditions& conditions, Ticks proof_ticks, Budget& budget)
    : conditions_(conditions),
      budget_(budget),
      rotation_(conditions),
      kept_(conditions.all()),
      needed_(conditions.size()),
      patience_(effort::least_filter_patience + effort::filter_patience_growth * proof_ticks) {
  if (const std::optional<Selection> crossed = crossed_bounds(conditions)) {
    needed_ = kept_ = *crossed;
  } else {
    conditions.drop_idle_bounds(kept_);
  }
}

void ConflictFilter::try_rows(const std::vector<std::size_t>& rows) {
  std::vector<std::size_t> others;
  for (std::size_t i = 0; i < conditions_.rows(); ++i) {
    if (kept_[i] && !std::ranges::binary_search(rows, i)) others.push_back(i);
  }
  if (!others.empty()) try_without(others);
}

/// Status::limit if the solve outlasts its patience.
Status ConflictFilter::try_without(std::span<const std::size_t> left_out) {
  Selection rest = kept_;
  for (const std::size_t k : left_out) rest[k] = false;
  conditions_.drop_idle_bounds(rest);
  const Conditions::Part part = conditions_.part(rest);
  const Progress progress{fmt::format(
      "shrinking a conflict of {} rows",
      std::count(kept_.begin(), kept_.begin() + std::ssize(conditions_.model.constraints), true))};
  budget_.progress() = progress;
  budget_.check();
  Solution solution;
  budget_.attempt(patience_, [&](Budget& trial) { solution = solve_any(part.model, {}, trial); });

  if (solution.status == Status::infeasible) kept_ = std::move(rest);
  if (solution.status == Status::optimal) {
    std::vector<Rational> values;
    for (const Variable& variable : conditions_.model.variables) {
      // One that the part lacks needs only to keep its bounds.
      Rational value = variable.lower.value_or(variable.upper.value_or(0));
      if (variable.integer) value = variable.lower ? value.ceil() : value.floor();
      values.push_back(std::move(value));
    }
    for (std::size_t k = 0; k < part.variables.size(); ++k)
      values[part.variables[k]] = solution.values[k];
    if (left_out.size() == 1) needed_[left_out.front()] = true;
    rotation_.mark(std::move(values), kept_, needed_, budget_);
  }
  return solution.status;
}

/// One pass over these conditions. Says whether all that are left of them are needed.
bool ConflictFilter::filter(const std::vector<std::size_t>& group) {
  const auto is_open = [&](std::size_t k) { return kept_[k] && !needed_[k]; };
  std::size_t length = group.size();
  for (auto next = group.begin();;) {
    std::vector<std::size_t> stretch;
    auto end = next;
    for (; end != group.end() && stretch.size() < length; ++end) {
      if (is_open(*end)) stretch.push_back(*end);
    }
    if (stretch.empty()) return std::ranges::none_of(group, is_open);
    const bool is_gone = try_without(stretch) == Status::infeasible;
    if (is_gone || stretch.size() == 1) next = end;
    length = is_gone ? 2 * stretch.size() : (stretch.size() + 1) / 2;
  }
}

// The bounds of integer variables go last, since they keep the other solves small.
void ConflictFilter::minimise() {
  std::array<std::vector<std::size_t>, 3> groups;
  auto& [rows, bounds, integer_bounds] = groups;
  for (std::size_t k = 0; k < conditions_.size(); ++k) {
    if (k < conditions_.rows()) {
      rows.push_back(k);
    } else {
      const bool is_integer = conditions_.model.variables[conditions_.variable_of(k)].integer;
      (is_integer ? integer_bounds : bounds).push_back(k);
    }
  }
  for (const std::vector<std::size_t>& group : groups) {
    while (!filter(group)) patience_ *= effort::filter_patience_growth;
  }
}

}  // namespace gnomon
