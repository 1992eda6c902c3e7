// The paper, section by section, worked on a given model.
#include <fmt/core.h>

#include <algorithm>

#include "gnomon/error.hpp"
#include "io/emit/working.hpp"

namespace gnomon::textbook {
namespace {

constexpr std::size_t most_listed_nodes = 60;

/// A section other than the projection may be too large when that is not.
constexpr Ticks most_ticks_for_a_section = most_textbook_ticks / 2;

/// For the objective and the constraints of a pure model, in the order of formulate(). A row that
/// is turned round would seem to move the other way when its right-hand side rises.
std::vector<bool> flips_as_written(const Model& model) {
  std::vector<bool> flips{false};
  for (const Constraint& row : model.constraints) {
    if (row.relation != Relation::congruent) flips.push_back(row.relation == Relation::at_most);
    if (row.relation == Relation::range) flips.push_back(true);
  }
  return flips;
}

/// Section 8 proves this of a model with an optimum. Without one there may be no price to compare.
bool have_same_prices(const LinearValueFunction& linear, const NestedValueFunction& nested) {
  bool has_any = false;
  for (std::size_t i = 0; i < nested.arguments.size(); ++i) {
    for (const int sign : {1, -1}) {
      const std::optional<Rational> price = nested.average_price(i, sign);
      if (price != linear.eventual_price(i, sign)) return false;
      has_any = has_any || price.has_value();
    }
  }
  return has_any;
}

class Explanation {
 public:
  Explanation(const Model& model, Options options, Document& document)
      : model_(model),
        options_(std::move(options)),
        is_latex_(document.is_latex()),
        document_(document),
        notation_(is_latex_) {
    for (std::size_t i = 0; i < model.constraints.size(); ++i) {
      if (model.constraints[i].relation != Relation::congruent)
        rows_.push_back(Parameter::of(model, Datum::rhs, i));
    }
    options_.on_round = [&document](const Round& round) { write_round(document, round); };
  }

  /// Writes each part as it is finished, so a limit leaves those in the document.
  void write(Budget& budget) {
    give_up_after(most_textbook_ticks, budget, [&](Budget& share) { write_model(share); });
    optional_section("The linear relaxation (section 3)", &Explanation::write_linear, budget);
    document_.heading("Projection (section 4)");
    give_up_after(most_textbook_ticks, budget, [&](Budget& share) { write_projection(share); });
    optional_section("Congruence cuts (section 5)", &Explanation::write_cuts, budget);
    optional_section("Branching (section 6)", &Explanation::write_trees, budget);
    if (is_pure() && !rows_.empty())
      optional_section("The value function (sections 7 and 8)", &Explanation::write_nested, budget);
  }

 private:
  [[nodiscard]] bool is_pure() const {
    return std::ranges::all_of(model_.variables, &Variable::integer);
  }

  void optional_section(std::string_view title, void (Explanation::*write_section)(Budget&),
                        Budget& budget) {
    document_.heading(title);
    try {
      give_up_after(most_ticks_for_a_section, budget,
                    [&](Budget& share) { (this->*write_section)(share); });
    } catch (const TooLarge&) {
      document_.paragraph("The rest of this section is too large to work out.");
    }
  }

  void write_model(Budget& budget) {
    const GeneralisedProgram& start = derivation_.start = formulate(model_, {}, options_, budget);
    notation_ = notation_for(start, is_latex_);
    std::string_view rows = "The continuous variables have been projected out.";
    if (is_pure()) {
      rows = start.source_names.empty()
                 ? "C0 is the objective, and the constraints and then the bounds follow in order."
                 : "A derived row is named after those that it comes from, and an auxiliary "
                   "variable after their numbers, counted from 0.";
    }
    document_.heading("The model");
    document_.paragraph(fmt::format("Minimise ${}$; the model's objective is ${}$. {}",
                                    notation_.symbol(start.z), notation_.sum(start.objective),
                                    rows));
    write_program(document_, start, is_latex_,
                  is_pure() ? flips_as_written(model_) : std::vector<bool>());
  }

  void write_linear(Budget& budget) {
    if (is_pure()) write_real_steps(document_, derivation_.start, options_, budget);
    linear_ = write_linear_value(document_, model_, rows_, budget);
  }

  void write_projection(Budget& budget) {
    for (auto order = variables_in_order(derivation_.end(), options_); !order.empty();
         order = variables_in_order(derivation_.end(), options_)) {
      derivation_.steps.push_back(eliminate(derivation_.end(), order.front(), budget));
      write_step(document_, derivation_.steps.back(), derivation_.steps.size());
    }
    notation_ = notation_for(derivation_.end(), is_latex_);
    write_optimum(budget);
  }

  void write_optimum(Budget& budget) {
    const GeneralisedProgram& end = derivation_.end();
    const std::optional<Scenario> best = best_scenario(end, {}, budget);
    if (!best)
      return document_.paragraph("No scenario meets all of this, so the model is infeasible.");
    document_.paragraph(
        "No variable is left. Each solution of the congruences is a scenario, with its own "
        "bounds:");
    write_scenarios(document_, end, is_latex_, budget);
    const std::vector<Rational> values = recover(derivation_, *best);
    document_.paragraph(best->z ? fmt::format("The best has ${} = {}$, so the optimum is ${}$. "
                                              "Going back through the steps gives:",
                                              notation_.symbol(end.z), best->z->to_string(),
                                              notation_.number(end.objective.at(values)))
                                : "A scenario is feasible and nothing bounds it, so the model is "
                                  "unbounded. One solution is:");
    for (auto step = derivation_.steps.rbegin(); step != derivation_.steps.rend(); ++step) {
      document_.line(notation_.symbol(step->variable) + " = " +
                     notation_.number(values[step->variable]));
    }
  }

  void write_cuts(Budget& budget) {
    document_.paragraph(
        "Each new row is a congruence cut: a combination of two rows, of which a primed one is "
        "strengthened.");
    for (const Step& step : derivation_.steps) {
      for (const CongruenceCut& cut : step.cuts) {
        const auto own = std::ranges::find(step.strengthenings, cut.first, &Strengthening::row);
        const bool is_primed = own != step.strengthenings.end() && own->slack != Affine();
        document_.line(notation_.relation(cut.result.condition),
                       fmt::format("{}, rank {}", recipe_of(step.before, cut, is_primed, notation_),
                                   cut.result.rank));
      }
    }
    if (is_pure()) write_separation(document_, derivation_.start, budget);
    document_.paragraph(
        "The cutting-plane method adds one cut of the projection at a time, until the relaxation "
        "settles the model.");
    const CutProof proof = cutting_planes(derivation_.start, options_, budget);
    if (proof.last) {
      write_last_relaxation(document_, proof.derivation.end(), *proof.last);
    } else {
      document_.paragraph("No scenario is left that has a solution, so the model is infeasible.");
    }
    check(proof, budget);
    if (!proof.best || proof.best->z)
      document_.paragraph("The checker accepts the cuts added as a proof of the result above.");
  }

  void write_trees(Budget& budget) {
    for (const bool uses_bounds : {false, true}) {
      const Tree tree = projection_tree(derivation_.start, uses_bounds, options_, budget);
      document_.paragraph(fmt::format("{} the tree has {} nodes:",
                                      uses_bounds ? "With bounds from linear programs"
                                                  : "Branching on the scenarios of each step,",
                                      tree.nodes.size()));
      for (std::size_t k = 0; k < std::min(tree.nodes.size(), most_listed_nodes); ++k) {
        const TreeNode& node = tree.nodes[k];
        const std::string label = (node.scenario.empty() ? "" : branch_label(node) + ": ") +
                                  node_label(node, derivation_.start);
        document_.line(notation_.pick(std::string(4 * node.depth, ' '),
                                      fmt::format("\\hspace*{{{}em}}", 2 * node.depth)) +
                       notation_.name(label));
      }
    }
  }

  void write_nested(Budget& budget) {
    const NestedValueFunction nested = nested_value_function(model_, rows_, options_, budget);
    write_value_function(document_, nested, is_latex_, budget);
    if (linear_ && have_same_prices(*linear_, nested)) {
      document_.paragraph(
          "These prices are the eventual prices of the linear relaxation (section 3). The "
          "roundings "
          "and the auxiliary variables shift each term by a bounded amount, so integrality does "
          "not change what a row is worth in the long run.");
    }
  }

  const Model& model_;
  Options options_;
  bool is_latex_;
  Document& document_;
  Derivation derivation_;
  Notation notation_;
  std::vector<Parameter> rows_;
  std::optional<LinearValueFunction> linear_;
};

}  // namespace

std::string explain(const Model& model, Medium medium, const Options& options) {
  if (medium == Medium::svg) return region_svg(model, options.limits);
  if (medium == Medium::graphviz) {
    return within(options.limits, [&](Budget& budget) {
      const GeneralisedProgram program = formulate(model, {}, options, budget);
      return tree_graphviz(projection_tree(program, true, options, budget), program);
    });
  }
  Budget budget(options.limits);
  Document document(medium == Medium::latex);
  try {
    Explanation(model, options, document).write(budget);
  } catch (const Stopped& stop) {
    Unfinished unfinished(budget.is_exhausted() ? stop.what() : too_large_message);
    document.paragraph(fmt::format("This is unfinished: {}.", unfinished.what()));
    unfinished.finished_part = document.finish();
    throw Unfinished(unfinished);
  }
  return document.finish();
}

}  // namespace gnomon::textbook
