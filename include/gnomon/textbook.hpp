// The methods of Williams and Hooker, "Integer Programming as Projection", step for step.
//
// They are exponential: for small models, for teaching, and as a cross-check. Section numbers are
// the paper's. docs/theory.md maps each theorem to its function, and lists the corrections.
#pragma once

#include <stdexcept>

#include "gnomon/affine.hpp"
#include "gnomon/parametric.hpp"

namespace gnomon::textbook {

/// A limit was met, or the model is too large for an exponential method.
struct Unfinished : std::runtime_error {
  using std::runtime_error::runtime_error;

  std::string finished_part = {};  ///< From explain(): the document, as far as it came.
};

struct Round;

struct Options {
  /// Variables to eliminate first, in this order. The rest follow in an order that keeps domains
  /// small.
  std::vector<std::size_t> order = {};

  /// Bounded integer variables to treat as the u of a generalised IP (6), and not to eliminate.
  std::vector<std::size_t> auxiliaries = {};

  Limits limits = {};

  /// Called for each round of Method::cuts.
  std::function<void(const Round&)> on_round = {};
};

// §3: linear programs

/// Forms in the changes Δ of the chosen right-hand sides.
struct LinearValueFunction {
  Sense sense = Sense::minimize;
  std::vector<Affine> terms;  ///< The optimum is the worst of these; unbounded if there are none.
  std::vector<Affine> conditions;  ///< The model is feasible where none is negative.

  /// The slope as Δ_i leaves 0 upward (sign 1) or downward (-1), and far out. Nothing if
  /// infeasible.
  [[nodiscard]] std::optional<Rational> marginal_price(std::size_t i, int sign) const;
  [[nodiscard]] std::optional<Rational> eventual_price(std::size_t i, int sign) const;
};

/// Of the linear relaxation, by Fourier–Motzkin elimination with Kohler's rule.
LinearValueFunction linear_value_function(const Model& model, const std::vector<Parameter>& rows,
                                          const Limits& limits = {});

// §4: projection

/// Every unknown is an integer.
struct Unknown {
  enum class Role {
    variable,
    objective,     ///< z.
    auxiliary,     ///< Between lower and upper.
    perturbation,  ///< The Δ of an inequality, which stays out of congruences.
    parameter,     ///< The Δ of an equation or a congruence, which enters them.
    rounding,      ///< The argument, rounded up to a multiple of the modulus.
  };

  std::string name;
  Role role = Role::variable;
  Integer lower = 0;
  Integer upper = 0;
  Affine argument = {};
  Integer modulus = 1;
};

struct NamedRow {
  std::string name;          ///< Such as "C013".
  std::vector<int> sources;  ///< The numbers of the first rows that it comes from.
  Condition condition;       ///< An inequality or an equation.
  int rank = 0;
};

/// Minimise z. Unknown j is the model's variable j; the model's objective is `objective` at z.
struct GeneralisedProgram {
  std::vector<Unknown> unknowns;
  std::vector<NamedRow> rows;
  std::vector<Condition> congruences;
  std::size_t z = 0;
  Affine objective;

  /// The model's own names for the first rows, by number. Empty if they are C0, C1, and so on.
  std::vector<std::string> source_names = {};
};

/// Continuous variables are projected out first. Each of the `rows` gets a perturbation, in steps.
GeneralisedProgram formulate(const Model& model, const std::vector<Parameter>& rows = {},
                             const Options& options = {});

/// Theorem 1, with Theorem 2's reduction: the congruences hold exactly when `conditions`, which are
/// free of the unknown, hold and unknown = residue (mod modulus).
struct MergedCongruence {
  Affine residue;
  Integer modulus = 1;
  std::vector<Condition> conditions = {};
};
MergedCongruence chinese_remainder(const std::vector<Condition>& congruences, std::size_t unknown);

/// A row with its right side raised by u to the next value that its left side can take.
struct Strengthening {
  std::size_t row = 0;
  Integer size = 1;   ///< u lies in {0, ..., size - 1}.
  Affine slack = {};  ///< u: a new unknown, or a number if it has only one value.
  Condition congruence = {};
  Affine form = {};  ///< Of the strengthened row.
};

/// §5: a combination of two rows, each strengthened or not.
struct CongruenceCut {
  std::size_t first = 0;
  std::size_t second = 0;
  Rational first_multiplier;
  Rational second_multiplier;
  NamedRow result;
};

struct Step {
  std::size_t variable = 0;
  GeneralisedProgram before;
  MergedCongruence merged = {};
  std::vector<Strengthening> strengthenings = {};
  std::vector<CongruenceCut> cuts = {};  ///< Less those that are redundant.
  GeneralisedProgram after = {};
};

/// Theorems 2 and 5.
Step eliminate(const GeneralisedProgram& program, std::size_t variable, const Limits& limits = {});

struct Derivation {
  GeneralisedProgram start;
  std::vector<Step> steps = {};

  [[nodiscard]] const GeneralisedProgram& end() const {
    return steps.empty() ? start : steps.back().after;
  }
};

/// Eliminates every variable.
Derivation derive(const GeneralisedProgram& program, const Options& options = {});

struct Scenario {
  std::vector<Rational> values;  ///< Of all the unknowns. Variables and z are 0.
  std::optional<Integer> z;      ///< The least. Nothing if z has no lower bound.
};

/// The feasible scenarios of a program with no variables left, at these perturbations.
std::vector<Scenario> scenarios(const GeneralisedProgram& program,
                                std::span<const Rational> perturbations = {},
                                const Limits& limits = {});

/// The values of all the unknowns, from a scenario of the derivation's end.
std::vector<Rational> recover(const Derivation& derivation, const Scenario& scenario);

// §5: cuts

/// Strengthens the first row on a variable, and adds the second. The result is the only cut of the
/// step, whose `after` keeps the variable and the old rows.
Step rank_one_cut(const GeneralisedProgram& program, std::size_t variable, std::size_t first,
                  const Rational& first_multiplier, std::size_t second,
                  const Rational& second_multiplier);

struct Separation {
  Step step;
  Integer u;  ///< The scenario in which the cut removes the point.
};

/// The rank 1 cuts of elimination steps that remove a point, which gives each unknown a value.
std::vector<Separation> separate(const GeneralisedProgram& program,
                                 std::span<const Rational> point);

/// How the cutting-plane method ends on a model that has a solution.
struct LastRelaxation {
  std::optional<Rational> bound = std::nullopt;  ///< On z. Nothing if the relaxation is unbounded.
  std::vector<std::pair<std::size_t, Rational>> point = {};  ///< Unknowns and their values.

  /// If not, no cut removes the point, and the solution comes from going back through the steps.
  bool is_solution = true;
  std::optional<Integer> z = std::nullopt;  ///< Of the solution. Nothing if the model is unbounded.
};

/// One round of the cutting-plane method: the optimum of the relaxation, and the cuts it led to.
struct Round {
  std::optional<Rational> bound = std::nullopt;  ///< On z. Nothing if the relaxation is unbounded.
  std::vector<std::pair<std::size_t, Rational>> point = {};  ///< Unknowns and their values.

  /// If not, no cut removes the point, and these raise the bound through a congruence on z.
  bool separates = true;

  /// Its rows are the cuts, and its congruences those of their new auxiliary variables.
  GeneralisedProgram added = {};

  /// The relaxation that follows the last round, unless the model is infeasible.
  std::optional<LastRelaxation> last = std::nullopt;
};

std::string to_text(const Round& round);

/// Corollary 1. Gives the first fault in the derivation as a proof that no solution has a z below
/// the bound, or with no bound that there is no solution. Gives nothing if the proof is sound.
std::optional<std::string> find_fault(const Derivation& proof, const std::optional<Integer>& bound,
                                      const Limits& limits = {});

// §6: branching

struct TreeNode {
  enum class Kind { branched, solved, infeasible, unbounded, pruned };

  Kind kind = Kind::infeasible;
  std::optional<std::size_t> parent = std::nullopt;
  std::size_t depth = 0;
  std::vector<std::pair<std::string, Integer>> scenario = {};  ///< The branch from the parent.
  std::optional<Rational> bound = std::nullopt;                ///< On z, from the relaxation.
  std::optional<Integer> z = std::nullopt;                     ///< If solved.
  std::size_t variable = 0;                                    ///< If branched.
};

struct Tree {
  std::vector<TreeNode> nodes;        ///< Each after its parent.
  std::optional<Scenario> best = {};  ///< With the values of the variables.
};

/// Figure 2, or with `uses_bounds` Figure 3.
Tree projection_tree(const GeneralisedProgram& program, bool uses_bounds,
                     const Options& options = {});

// §7 and §8: the value function

/// f(Δ + period) = f(Δ) + shift.
struct Periodicity {
  Integer period = 1;
  Rational shift = 0;

  friend bool operator==(const Periodicity&, const Periodicity&) = default;
};

/// A minimum over scenarios of a maximum of nested roundings.
struct NestedValueFunction {
  GeneralisedProgram program;  ///< With no variables left.
  Sense sense = Sense::minimize;

  /// The right-hand side of row i is origin + step · Δ_i.
  struct Argument {
    std::string name;
    Relation relation = Relation::equal;
    Rational origin;
    Rational step;
  };
  std::vector<Argument> arguments = {};

  [[nodiscard]] Curve::Value at(std::span<const Rational> perturbations,
                                const Limits& limits = {}) const;
  [[nodiscard]] std::size_t nesting() const;

  /// In Δ_i, of the objective as each row with z bounds it.
  [[nodiscard]] std::vector<Periodicity> periodicities(std::size_t i) const;

  /// For each unit of the right-hand side, far up (sign 1) or far down (-1). Nothing if the model
  /// is infeasible or unbounded there.
  [[nodiscard]] std::optional<Rational> average_price(std::size_t i, int sign) const;

  /// As text, LaTeX or Python.
  [[nodiscard]] std::string to(Language language, const Limits& limits = {}) const;
};

NestedValueFunction nested_value_function(const Model& model, const std::vector<Parameter>& rows,
                                          const Options& options = {});

// Whole methods

enum class Method { project, cuts, branch };

/// Gives Status::limit where the functions above throw Unfinished.
Solution solve(const Model& model, Method method, const Options& options = {});

enum class Medium { text, latex, graphviz, svg };

/// The derivation as text or LaTeX, the tree as Graphviz, or the region of two variables as SVG.
std::string explain(const Model& model, Medium medium, const Options& options = {});

/// The linear value function of these rows in the form of (4), and its prices, as text or LaTeX.
std::string explain_linear(const Model& model, const std::vector<Parameter>& rows, Medium medium,
                           const Limits& limits = {});

}  // namespace gnomon::textbook
