#include "emit/c_tables.hpp"

#include <algorithm>
#include <map>

#include "emit/decision_tree.hpp"
#include "emit/emitters.hpp"

namespace gnomon {
namespace {

class CTableWriter {
 public:
  explicit CTableWriter(const Formula& formula)
      : formula_(formula), reaches_(formula.inputs.size(), 1) {}

  CTables write() {
    for (const Affine& turns : formula_.turns) {
      tables_.turns.push_back(form(turns));
      reaches_.push_back(reach_of(turns).ceil());
    }
    tables_.most_unknowns = reaches_.size();
    for (const FormulaPiece* piece : formula_.solved_pieces()) add_piece(*piece);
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

  /// Equal forms share their place.
  Integer form(const Affine& sum) {
    const Integer denominator = denominator_of(sum);
    const Affine whole = sum * denominator;
    tables_.growth = std::max(tables_.growth, reach_of(whole).numerator());
    std::vector<Integer> words{whole.size(), denominator, whole.constant.numerator()};
    for (const Rational& coefficient : whole.coefficients())
      words.push_back(coefficient.numerator());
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
        add_step(Operation::multiple, {form(sum), modulus});
      } else if (kind == Kind::zero) {
        add_step(Operation::zero, {form(sum)});
      } else {
        add_step(falls(condition) ? Operation::falling : Operation::nonnegative, {form(sum)});
      }
    }
  }

  void add_piece(const FormulaPiece& piece) {
    starts_.push_back(tables_.steps.size());
    add_tests(formula_.conditions_at(piece, 0));
    add_tests(screens_of(formula_, piece));
    for (std::size_t k = 0; k < piece.auxiliaries.size(); ++k) {
      const auto& [lower, upper, residue, modulus] = piece.auxiliaries[k];
      add_step(Operation::each, {form(residue - Affine(lower)), modulus, lower, upper});
      reaches_.push_back(abs(lower) + abs(upper) + modulus);
      tables_.growth = std::max(tables_.growth, reaches_.back());
      add_tests(formula_.conditions_at(piece, k + 1));
    }
    std::vector<Integer> results;
    if (formula_.is_value_function && !formula_.is_unbounded) {
      results.push_back(form(piece.objective * formula_.objective_denominator));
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
  std::map<std::vector<Integer>, std::size_t> places_;
  std::vector<std::size_t> starts_;  ///< By piece, in the steps.
};

}  // namespace

CTables c_tables(const Formula& formula) {
  return CTableWriter(formula).write();
}

}  // namespace gnomon
