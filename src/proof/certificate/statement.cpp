#include "proof/certificate/statement.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/congruence_columns.hpp"

namespace gnomon::proving {
namespace {

Model without_congruences(Model model) {
  expand_congruences(model);
  return model;
}

/// A name must be one word, and must not start a comment.
std::string written_name(std::string name) {
  for (char& c : name) {
    if (static_cast<unsigned char>(c) <= ' ') c = '_';
  }
  return name.empty() || name.starts_with('%') ? '_' + name : name;
}

void append_terms(std::string& text, std::vector<Term> terms) {
  terms = merged(std::move(terms));
  append(text, Integer(terms.size()));
  for (const auto& [j, coefficient] : terms) {
    append(text, Integer(j));
    append(text, coefficient);
  }
  text += '\n';
}

}  // namespace

Statement::Statement(const Model& model)
    : original_(model), model_(without_congruences(model)), encoding_(model_) {
  for (std::size_t j = 0; j < model_.variables.size(); ++j) {
    const Variable& variable = model_.variables[j];
    if (variable.lower) given_.push_back({j, true, Side::lower, *variable.lower});
    if (variable.upper) given_.push_back({j, true, Side::upper, *variable.upper});
  }
  for (std::size_t i = 0; i < model_.constraints.size(); ++i) {
    const Constraint& row = model_.constraints[i];
    std::optional<Side> side = row.relation == Relation::at_most ? Side::upper : Side::lower;
    if (row.relation == Relation::equal) side.reset();
    given_.push_back({i, false, side, row.rhs});
    if (row.relation == Relation::range) given_.push_back({i, false, Side::upper, row.range_end});
  }
}

System Statement::system(Ledger& ledger) const {
  const Program& program = encoding_.program();
  std::vector<SparseVector> forms;
  for (int j = 0; j < count(program.columns); ++j)
    forms.push_back({{j, encoding_.column_unit(j).denominator()}});
  System system{{ledger, std::move(forms), std::vector<Integer>(program.columns.size())}, program};
  system.row_facts.resize(program.rows.size());
  system.column_facts.resize(program.columns.size());
  for (StepIndex step = 0; step < given_.size(); ++step) {
    const Given& given = given_[step];
    BySide<Fact>& facts = (given.is_bound ? system.column_facts : system.row_facts)[given.index];
    for (const Side side : both_sides) {
      if (given.side != opposite(side)) facts[side] = restate(step, side, system);
    }
  }
  return system;
}

/// One side of a given constraint, in the whole numbers of the program.
Fact Statement::restate(StepIndex step, Side side, const System& system) const {
  const Given& given = given_[step];
  const int index = static_cast<int>(given.index);
  const Program& program = system.program;
  const Row row =
      given.is_bound ? Row{{{index, 1}}, program.columns[index].bounds} : program.rows[index];
  Rational unit = given.is_bound ? encoding_.column_unit(index) : encoding_.row_unit(index);
  const Rational end = given.end / unit;

  Fact fact{.step = step, .is_turned = side == Side::upper};
  // A sum of equations alone cannot be rounded, so each is first weakened to an inequality.
  if (!given.side) {
    Inequality weakened = side_of(row.entries, side, end.numerator());
    weakened.form = scaled(std::move(weakened.form), end.denominator());
    fact = system.frame.derive(weakened, Rule::sum, {{fact, end.denominator() / unit}});
    unit = end.denominator();
  }
  if (unit == 1 && end.is_integer()) return fact;
  return system.frame.derive(side_of(row.entries, side, *row.sides[side]),
                             end.is_integer() ? Rule::sum : Rule::rounding, {{fact, 1 / unit}});
}

void Statement::write(const Solution& solution, OutputFile& file) const {
  std::string text = "% Written by gnomon.\n";
  if (model_.objective_constant != 0) {
    text += fmt::format("% The model adds {} to this objective.\n",
                        model_.objective_constant.to_string());
  }
  text += fmt::format("VER 1.0\nVAR {}\n", model_.variables.size());
  std::string integers;
  std::vector<Term> costs;
  for (std::size_t j = 0; j < model_.variables.size(); ++j) {
    const Variable& variable = model_.variables[j];
    text += written_name(variable.name) + '\n';
    if (variable.integer) append(integers, Integer(j));
    costs.push_back({j, variable.cost});
  }
  text += fmt::format("INT {}\n{}\nOBJ {}\n", std::ranges::count(integers, ' '), integers,
                      model_.sense == Sense::minimize ? "min" : "max");
  append_terms(text, std::move(costs));
  text +=
      fmt::format("CON {} {}\n", given_.size(), std::ranges::count_if(given_, &Given::is_bound));
  for (const Given& given : given_) append_constraint(text, given);
  append_claim(text, solution);
  file.write(text);
}

void Statement::append_constraint(std::string& text, const Given& given) const {
  const std::size_t k = given.index;
  text += written_name(given.is_bound ? model_.variables[k].name : model_.constraints[k].name);
  if (given.is_bound || model_.constraints[k].relation == Relation::range)
    text += given.side == Side::lower ? ".lower" : ".upper";
  text += given.side ? (given.side == Side::lower ? " G" : " L") : " E";
  append(text, given.end);
  append_terms(text, given.is_bound ? std::vector<Term>{{k, 1}} : model_.constraints[k].terms);
}

void Statement::append_claim(std::string& text, const Solution& solution) const {
  std::optional<Rational> lower = solution.bound;
  std::optional<Rational> upper = solution.objective;
  if (model_.sense == Sense::maximize) std::swap(lower, upper);
  text += solution.status == Status::infeasible
              ? "RTP infeas\n"
              : fmt::format("RTP range {} {}\n", lower ? stated(*lower).to_string() : "-inf",
                            upper ? stated(*upper).to_string() : "inf");
  text += solution.objective ? "SOL 1\nbest" : "SOL 0\n";
  if (!solution.objective) return;

  std::vector<Term> values;
  for (const Rational& value : solution.values) values.push_back({values.size(), value});
  for (const Constraint& row : original_.constraints) {
    if (row.relation == Relation::congruent)
      values.push_back({values.size(), (activity(row, solution.values) - row.rhs) / row.modulus});
  }
  append_terms(text, std::move(values));
}

}  // namespace gnomon::proving
