// The paper, section by section, worked on a given model.
#include <fmt/core.h>

#include <algorithm>

#include "emit/derivation_text.hpp"
#include "gnomon/error.hpp"

namespace gnomon::textbook {
namespace {

constexpr std::size_t most_listed_nodes = 60;

/// Each of the later sections may be too large when the first ones are not.
constexpr double seconds_for_a_section = 2;

class Explanation {
 public:
  Explanation(const Model& model, const Options& options, bool is_latex, Budget& budget)
      : model_(model),
        options_(options),
        is_latex_(is_latex),
        budget_(budget),
        document_(is_latex),
        derivation_(derive(formulate(model, {}, options, budget), options, budget)),
        notation_(notation_for(derivation_.end(), is_latex)) {
    for (std::size_t i = 0; i < model.constraints.size(); ++i) {
      if (model.constraints[i].relation != Relation::congruent)
        rows_.push_back(Parameter::of(model, Datum::rhs, i));
    }
  }

  std::string write() {
    const GeneralisedProgram& start = derivation_.start;
    document_.heading("The model");
    document_.paragraph(fmt::format(
        "Minimise ${}$; the model's objective is ${}$. {}", notation_.symbol(start.z),
        notation_.sum(start.objective),
        is_pure() ? "C0 is the objective, and the constraints and then the bounds follow in order."
                  : "The continuous variables have been projected out."));
    write_program(document_, start, is_latex_);
    optional_section("The linear relaxation (section 3)", &Explanation::write_linear);
    document_.heading("Projection (section 4)");
    for (std::size_t k = 0; k < derivation_.steps.size(); ++k)
      write_step(derivation_.steps[k], k + 1);
    write_optimum();
    optional_section("Congruence cuts (section 5)", &Explanation::write_cuts);
    optional_section("Branching (section 6)", &Explanation::write_trees);
    if (is_pure() && !rows_.empty())
      optional_section("The value function (sections 7 and 8)", &Explanation::write_nested);
    return document_.finish();
  }

 private:
  [[nodiscard]] bool is_pure() const {
    return std::ranges::all_of(model_.variables, &Variable::integer);
  }

  void optional_section(std::string_view title, void (Explanation::*write_section)(Budget&)) {
    document_.heading(title);
    Budget budget = budget_.branch();
    if (!budget.limits().seconds) budget.pause_after(seconds_for_a_section);
    try {
      (this->*write_section)(budget);
    } catch (const Stopped&) {
      if (budget_.is_exhausted()) throw;
      document_.paragraph("The rest of this section is too large to work out.");
    }
  }

  void write_linear(Budget& budget) {
    const LinearValueFunction function = linear_changes(model_, rows_, budget);
    Notation deltas(is_latex_);
    for (std::size_t i = 0; i < rows_.size(); ++i)
      deltas.add_symbol(delta_symbol(deltas, i + 1), true);
    document_.paragraph(fmt::format(
        "Add ${}$ to the first right-hand side, and so on. Fourier-Motzkin elimination of real "
        "variables leaves the optimum as the {} of:",
        delta_symbol(deltas, 1), function.sense == Sense::minimize ? "largest" : "least"));
    for (const Affine& term : function.terms) document_.line(deltas.sum(term));
    if (function.terms.empty())
      document_.paragraph("There are no terms, so it is unbounded wherever it is feasible.");
    if (!function.conditions.empty()) document_.paragraph("It is feasible where:");
    for (const Affine& condition : function.conditions)
      document_.line(deltas.relation({condition}));
    const auto words = [&](const std::string& text) {
      return deltas.pick(text, "\\mbox{" + text + "}");
    };
    std::vector<std::vector<std::string>> table{{words("price of"), words("marginal up"),
                                                 words("marginal down"), words("eventual up"),
                                                 words("eventual down")}};
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      table.push_back({deltas.name(rows_[i].name)});
      for (const auto& price : {function.marginal_price(i, 1), function.marginal_price(i, -1),
                                function.eventual_price(i, 1), function.eventual_price(i, -1)}) {
        table.back().push_back(price ? deltas.number(*price) : words("none"));
      }
    }
    document_.table(table);
  }

  void write_step(const Step& step, std::size_t number) {
    const std::string variable = notation_.symbol(step.variable);
    std::string text = fmt::format("Step {}. Eliminate ${}$.", number, variable);
    if (step.merged.modulus > 1) {
      text +=
          fmt::format(" Its congruences merge into ${}$.",
                      notation_.relation({(Affine::unknown(step.variable) - step.merged.residue),
                                          Kind::multiple, step.merged.modulus}));
    }
    const auto changes = [](const Strengthening& one) { return one.slack != Affine(); };
    if (std::ranges::any_of(step.strengthenings, changes))
      text += " Raise each bound on one side to the next value that it can take:";
    document_.paragraph(text);
    for (const Strengthening& one : step.strengthenings) {
      if (changes(one))
        document_.line(notation_.relation({one.form}), step.before.rows[one.row].name + "'");
    }
    document_.paragraph(
        "Combining the rows so that it cancels, and dropping what is redundant, leaves:");
    write_program(document_, step.after, is_latex_);
  }

  void write_optimum() {
    const GeneralisedProgram& end = derivation_.end();
    const std::optional<Scenario> best = best_scenario(end, {}, budget_);
    if (!best)
      return document_.paragraph("No scenario meets all of this, so the model is infeasible.");
    document_.paragraph(
        "No variable is left. Each solution of the congruences is a scenario, with its own "
        "bounds:");
    write_scenarios(document_, end, is_latex_, budget_);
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
        document_.line(
            notation_.relation(cut.result.condition),
            fmt::format("{} = ${}$ {}{} + ${}$ {}, rank {}", cut.result.name,
                        notation_.number(cut.first_multiplier), step.before.rows[cut.first].name,
                        is_primed ? "'" : "", notation_.number(cut.second_multiplier),
                        step.before.rows[cut.second].name, cut.result.rank));
      }
    }
    const std::optional<Scenario> best = best_scenario(derivation_.end(), {}, budget);
    if (best && !best->z) return;
    if (const auto fault = find_fault(derivation_, best ? best->z : std::nullopt, budget))
      throw std::logic_error(*fault);
    document_.paragraph("The checker accepts these cuts as a proof of the result above.");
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
    write_value_function(document_, nested_value_function(model_, rows_, options_, budget),
                         is_latex_, budget);
  }

  const Model& model_;
  const Options& options_;
  bool is_latex_;
  Budget& budget_;
  Document document_;
  Derivation derivation_;
  Notation notation_;
  std::vector<Parameter> rows_;
};

}  // namespace

std::string explain(const Model& model, Medium medium, const Options& options) {
  if (medium == Medium::svg) return region_svg(model, options.limits);
  return within(options.limits, [&](Budget& budget) {
    if (medium != Medium::graphviz)
      return Explanation(model, options, medium == Medium::latex, budget).write();
    const GeneralisedProgram program = formulate(model, {}, options, budget);
    return tree_graphviz(projection_tree(program, true, options, budget), program);
  });
}

}  // namespace gnomon::textbook
