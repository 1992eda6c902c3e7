#include "proof/verify/problem.hpp"

#include <fmt/core.h>

#include <map>

#include "base/text/quoting.hpp"
#include "model/congruence_columns.hpp"
#include "model/encoding.hpp"
#include "proof/verify/ranges.hpp"

namespace gnomon::vipr {
namespace {

/// A name as one word that starts no comment.
std::string as_word(std::string name) {
  std::ranges::replace_if(
      name, [](unsigned char c) { return c <= ' '; }, '_');
  return name.empty() || name[0] == '%' ? '_' + name : name;
}

}  // namespace

Problem::Problem(Tokens& tokens, Model original) : tokens_(tokens), model_(std::move(original)) {
  expand_congruences(model_);
  tokens_.expect("VER");
  if (const std::string_view version = tokens_.word(); version != "1.0" && version != "1.1")
    tokens_.unexpected(version, "version 1.0 or 1.1");
  read_variables();
  read_integers();
  read_objective();
  read_constraints();
}

Rational Problem::model_objective(const Rational& stated) const {
  return stated * (direction_ * model_direction()) + model_.objective_constant;
}

void Problem::read_variables() {
  tokens_.expect("VAR");
  std::vector<std::string> names;
  for (std::size_t left = tokens_.natural(); left > 0; --left) names.emplace_back(tokens_.word());
  if (names.size() != model_.variables.size()) {
    tokens_.refute(fmt::format("the certificate has {} variables, and the model has {}",
                               names.size(), model_.variables.size()));
  }
  // Namesakes are matched in their order.
  std::multimap<std::string, std::size_t> unmatched;
  for (std::size_t j = 0; j < names.size(); ++j)
    unmatched.emplace(as_word(model_.variables[j].name), j);

  // SCIP puts "t_" before every name.
  const bool is_prefixed =
      std::ranges::all_of(names, [](const std::string& name) { return name.starts_with("t_"); }) &&
      !std::ranges::all_of(names,
                           [&](const std::string& name) { return unmatched.contains(name); });
  for (std::string& name : names) {
    if (is_prefixed) name.erase(0, 2);
    const auto match = unmatched.lower_bound(name);
    if (match == unmatched.end() || match->first != name)
      tokens_.refute("the model has no variable to match " + in_quotes(name));
    variables_.push_back(match->second);
    unmatched.erase(match);
  }
}

std::size_t Problem::read_variable() const {
  const std::size_t index = tokens_.natural();
  if (index >= variables_.size()) tokens_.damaged(fmt::format("there is no variable {}", index));
  return variables_[index];
}

void Problem::read_integers() {
  tokens_.expect("INT");
  std::vector<bool> is_integer(variables_.size());
  for (std::size_t left = tokens_.natural(); left > 0; --left) is_integer[read_variable()] = true;
  for (std::size_t j = 0; j < is_integer.size(); ++j) {
    const Variable& variable = model_.variables[j];
    if (is_integer[j] == variable.integer) continue;
    tokens_.refute(fmt::format("{} is an integer only in the {}", in_quotes(variable.name),
                               variable.integer ? "model" : "certificate"));
  }
}

void Problem::read_objective() {
  tokens_.expect("OBJ");
  const std::string_view sense = tokens_.word();
  if (sense != "min" && sense != "max") tokens_.unexpected(sense, "'min' or 'max'");
  direction_ = sense == "min" ? 1 : -1;
  objective_ = read_form();

  Form costs;
  for (std::size_t j = 0; j < variables_.size(); ++j)
    costs.push_back({j, model_.variables[j].cost * (direction_ * model_direction())});
  if (!same(objective_, merged(std::move(costs))))
    tokens_.refute("the objective is not that of the model");
}

void Problem::read_constraints() {
  tokens_.expect("CON");
  const std::size_t total = tokens_.natural();
  tokens_.natural();  // How many are bounds, which are constraints like any other.

  const Ranges wanted = Ranges::of(model_);
  Ranges stated(model_);
  while (constraints_.size() < total) {
    const std::string name(tokens_.word());
    constraints_.push_back(read_constraint());
    if (!wanted.imply(constraints_.back()))
      tokens_.refute("the model has no constraint like " + in_quotes(name));
    stated.add(constraints_.back(), name);
  }
  if (const std::optional<std::string> name = wanted.first_not_implied_by(stated))
    tokens_.refute("the certificate leaves out or loosens the model's " + *name);
}

Form Problem::read_form() const {
  const std::string_view size = tokens_.word();
  if (size == "OBJ") return objective_;
  Form form;
  for (std::size_t left = tokens_.natural(size); left > 0; --left)
    form.push_back({read_variable(), tokens_.number()});
  return merged(std::move(form));
}

Linear Problem::read_constraint() const {
  const std::string_view letter = tokens_.word();
  if (letter != "G" && letter != "L" && letter != "E")
    tokens_.unexpected(letter, "'G', 'L' or 'E'");
  const int sense = letter == "E" ? 0 : (letter == "G" ? 1 : -1);
  Rational side = tokens_.number();
  return {read_form(), sense, std::move(side)};
}

}  // namespace gnomon::vipr
