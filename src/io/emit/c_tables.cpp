#include "io/emit/c_tables.hpp"

#include <algorithm>
#include <map>

#include "gnomon/error.hpp"
#include "io/emit/decision_tree.hpp"
#include "io/emit/emitters.hpp"
#include "io/emit/residue_screen.hpp"

namespace gnomon {
namespace {

constexpr std::size_t c_line_width = 100;

class CTableWriter {
 public:
  explicit CTableWriter(const Formula& formula)
      : formula_(formula), reaches_(formula.inputs.size(), 1) {}

  CTables write() {
    if (has_fractions(formula_)) add_inputs();
    for (const Affine& floor : formula_.floors) {
      tables_.floors.push_back(form(floor));
      add_reach(reach_of(floor).ceil() + 1);
    }
    for (const Affine& turns : formula_.turns) {
      tables_.turns.push_back(form(turns));
      add_reach(reach_of(turns).ceil());
    }
    tables_.most_unknowns = reaches_.size();
    for (const FormulaPiece* piece : formula_.solved_pieces()) add_piece(*piece);
    // Two optima are compared by multiplying each by the other's denominator.
    if (!formula_.first_is_best()) tables_.growth *= largest_objective_denominator_;
    add_node(decision_tree(formula_), 0);
    return std::move(tables_);
  }

 private:
  using Operation = CTables::Operation;

  [[nodiscard]] Rational reach_of(const Affine& sum) const {
    Rational reach = abs(sum.constant);
    for (std::size_t j = 0; j < sum.size(); ++j) reach += abs(sum.coefficient(j)) * reaches_[j];
    return reach;
  }

  void allow_for(const Integer& reach) { tables_.growth = std::max(tables_.growth, reach); }

  void add_reach(const Integer& reach) {
    reaches_.push_back(reach);
    allow_for(reach);
  }

  void add_inputs() {
    for (std::size_t j = 0; j < formula_.inputs.size(); ++j) {
      const auto& [name, step, relation, from, to] = formula_.inputs[j];
      const Affine input = Affine::unknown(j);
      if (from) tables_.ranges.push_back(form(input - Affine(*from)));
      if (to) tables_.ranges.push_back(form(Affine(*to) - input));
      tables_.roundings.emplace_back();
      if (step == 0) continue;
      tables_.roundings.back() = form(input * ((relation == Relation::at_least ? -1 : 1) / step));
      reaches_[j] = (1 / step).ceil() + 1;
      allow_for(reaches_[j]);
    }
  }

  /// Equal forms share their place.
  Integer form(const Affine& sum) {
    const Integer denominator = denominator_of(sum);
    const Affine whole = sum * denominator;
    allow_for(reach_of(whole).numerator());
    if (has_fractions(formula_)) allow_for(denominator);
    const std::size_t shared = formula_.first_auxiliary();
    const std::size_t size = std::max(whole.size(), shared);
    std::vector<Integer> words{size - shared, denominator, whole.constant.numerator()};
    for (std::size_t j = 0; j < size; ++j) words.push_back(whole.coefficient(j).numerator());
    const auto [place, is_new] = places_.try_emplace(words, tables_.forms.size());
    if (is_new) tables_.forms.insert(tables_.forms.end(), words.begin(), words.end());
    return place->second;
  }

  void add_step(Operation operation, const std::vector<Integer>& operands) {
    tables_.steps.emplace_back(static_cast<int>(operation));
    tables_.steps.insert(tables_.steps.end(), operands.begin(), operands.end());
  }

  /// Those that can end the loop of the last auxiliary variable come first.
  void add_tests(std::vector<Condition> conditions) {
    const auto falls = [&](const Condition& one) {
      return one.kind == Kind::nonnegative && one.form.size() > formula_.first_auxiliary() &&
             one.form.coefficients().back() < 0;
    };
    std::stable_partition(conditions.begin(), conditions.end(), falls);
    for (const Condition& condition : conditions) {
      const auto [sum, kind, modulus] = in_whole_numbers(condition);
      if (kind == Kind::multiple) {
        if (has_fractions(formula_)) allow_for(modulus);
        add_step(Operation::multiple, {form(sum), modulus});
      } else if (kind == Kind::zero) {
        add_step(Operation::zero, {form(sum)});
      } else {
        add_step(falls(condition) ? Operation::falling : Operation::nonnegative, {form(sum)});
      }
    }
  }

  void add_screen(const ResidueScreen& screen) {
    std::vector<Integer> operands{form(screen.form), screen.passes.size()};
    for (std::size_t remainder = 0; remainder < screen.passes.size(); ++remainder) {
      if (remainder % 16 == 0) operands.emplace_back();
      if (screen.passes[remainder]) operands.back() += 1 << (remainder % 16);
    }
    add_step(Operation::among, operands);
  }

  void add_piece(const FormulaPiece& piece) {
    starts_.push_back(tables_.steps.size());
    std::vector<Condition> shared = formula_.conditions_at(piece, 0);
    std::ranges::copy(screens_of(formula_, piece), std::back_inserter(shared));
    for (const auto& [sum, kind, modulus] : shared) {
      if (kind == Kind::multiple) continue;
      tables_.steps.push_back(form(sum * denominator_of(sum)));
      if (kind == Kind::zero) tables_.steps.push_back(form(-sum * denominator_of(sum)));
    }
    tables_.steps.emplace_back(-1);
    std::erase_if(shared, [](const Condition& one) { return one.kind != Kind::multiple; });
    add_tests(std::move(shared));
    if (const auto screen = residue_screen(formula_, piece)) add_screen(*screen);
    for (std::size_t k = 0; k < piece.auxiliaries.size(); ++k) {
      const auto& [lower, upper, residue, modulus] = piece.auxiliaries[k];
      add_step(Operation::each,
               {form(residue + Affine(mod(-lower, modulus))), modulus, lower, upper});
      add_reach(abs(lower) + abs(upper) + modulus);
      add_tests(formula_.conditions_at(piece, k + 1));
    }
    std::vector<Integer> results;
    if (formula_.is_value_function && !formula_.is_unbounded) {
      const Affine objective =
          piece.objective * (has_fractions(formula_) ? 1 : formula_.objective_denominator);
      largest_objective_denominator_ =
          std::max(largest_objective_denominator_, denominator_of(objective));
      results.push_back(form(objective));
      for (const Affine& value : piece.solution) results.push_back(form(value));
    }
    add_step(Operation::done, results);
    tables_.most_unknowns = std::max(tables_.most_unknowns, reaches_.size());
    reaches_.resize(formula_.first_auxiliary());
  }

  std::size_t add_node(const std::vector<DecisionNode>& nodes, std::size_t index) {
    const DecisionNode& node = nodes[index];
    std::vector<Integer>& tree = tables_.tree;
    const std::size_t place = tree.size();
    if (!node.test) {
      tree.emplace_back(-1);
      for (const std::size_t piece : node.pieces) tree.emplace_back(starts_[piece]);
      tree.emplace_back(-1);
      return place;
    }
    tree.insert(tree.end(), {form(*node.test), 0, 0});
    const std::size_t if_negative = add_node(nodes, node.if_negative);
    const std::size_t otherwise = add_node(nodes, node.otherwise);
    tree[place + 1] = if_negative;
    tree[place + 2] = otherwise;
    return place;
  }

  const Formula& formula_;
  CTables tables_;
  std::vector<Integer> reaches_;  ///< Each unknown is at most this times the largest input.
  Integer largest_objective_denominator_ = 1;
  std::map<std::vector<Integer>, std::size_t> places_;
  std::vector<std::size_t> starts_;  ///< By piece, in the steps.
};

}  // namespace

std::string c_literal(const Integer& value) {
  if (!is_word(value))
    throw InputError(
        "C output is not supported for numbers of more than 62 bits; Python has no such limit");
  return value.to_string();
}

std::string c_list(const std::vector<Integer>& words) {
  std::string text;
  std::size_t line_start = 0;
  for (const Integer& word : words) {
    const std::string item = c_literal(word) + ",";
    if (text.empty() || text.size() + item.size() > line_start + c_line_width) {
      line_start = text.size();
      text += "\n  ";
    }
    text += item;
  }
  return text + "0";
}

CTables c_tables(const Formula& formula) {
  return CTableWriter(formula).write();
}

}  // namespace gnomon
