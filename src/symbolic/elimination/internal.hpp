// The textbook methods on a budget that their caller owns. They throw Stopped at a limit.
#pragma once

#include <functional>

#include "gnomon/textbook.hpp"
#include "symbolic/region/region.hpp"
#include "symbolic/region/too_large.hpp"

namespace gnomon::textbook {

using Role = Unknown::Role;

/// A few seconds of work.
constexpr Ticks most_textbook_ticks = 400'000'000;

constexpr const char* too_large_message =
    "the model is too large for this exponential method; use the default method";

/// Runs the work on a fresh budget of that size, and turns a stop into the public exception.
template <class Work>
auto within(const Limits& limits, Work work) {
  Budget budget(limits);
  try {
    std::invoke_result_t<Work, Budget&> result;
    give_up_after(most_textbook_ticks, budget, [&](Budget& share) { result = work(share); });
    return result;
  } catch (const TooLarge&) {
    throw Unfinished(too_large_message);
  } catch (const Stopped& stop) {
    throw Unfinished(stop.what());
  }
}

LinearValueFunction linear_changes(const Model& model, const std::vector<Parameter>& rows,
                                   Budget& budget);
GeneralisedProgram formulate(const Model& model, const std::vector<Parameter>& rows,
                             const Options& options, Budget& budget);

/// The rows, after the bounds of the auxiliary variables. Leaves out the congruences.
Region inequalities_of(const GeneralisedProgram& program);

/// One use of Theorem 1: α·x = own_side (mod own_modulus) joins those before it, and together they
/// say α·x = side modulo the lcm.
struct Merging {
  Integer alpha;
  Affine own_side;
  Integer own_modulus;
  Integer old_modulus;
  Integer own_multiplier;
  Integer old_multiplier;
  Affine side;
};

/// Records its working, unless that is null.
MergedCongruence chinese_remainder(const std::vector<Condition>& congruences, std::size_t unknown,
                                   std::vector<Merging>* working);

/// In whole numbers, without those that always hold, and without repeats.
void tidy_congruences(std::vector<Condition>& congruences);

/// Adds the auxiliary variable and any rounding to the step's `after`.
Strengthening strengthen(Step& step, std::size_t row);

/// The rows of `before`, strengthened where the step has done that, times the multipliers.
CongruenceCut combine(const Step& step, std::size_t first, const Rational& first_multiplier,
                      std::size_t second, const Rational& second_multiplier);

Step eliminate(const GeneralisedProgram& program, std::size_t variable, Budget& budget);

/// The variables that some row or congruence still holds, the best to eliminate first.
std::vector<std::size_t> variables_in_order(const GeneralisedProgram& program,
                                            const Options& options);

Derivation derive(const GeneralisedProgram& program, const Options& options, Budget& budget);

/// Gives the variable of a step a value that suits the values of all the later unknowns.
void recover_variable(const Step& step, std::vector<Rational>& values);

/// Visits the values of the auxiliary variables for which the congruences can be solved and the
/// rows without variables hold. The visitor may set `below`, so that only a lower z is sought.
void for_each_scenario(
    const GeneralisedProgram& program, std::span<const Rational> perturbations, Budget& budget,
    const std::function<void(const Scenario& scenario, std::optional<Integer>& below)>& visit);

/// Of a program with no variables left: one with the least z, or with no bound on z.
std::optional<Scenario> best_scenario(const GeneralisedProgram& program,
                                      std::span<const Rational> perturbations, Budget& budget);

std::vector<Separation> separate(const GeneralisedProgram& program, std::span<const Rational> point,
                                 Budget& budget);

/// The least z over real numbers, without the congruences. Nothing unless there is an optimum.
std::optional<Point> relaxed_optimum(const GeneralisedProgram& program, Budget& budget);

struct CutProof {
  Derivation derivation;              ///< The steps that the cuts needed.
  std::vector<NamedRow> rows;         ///< Of the last relaxation: the first rows, then the cuts.
  std::optional<Scenario> best = {};  ///< With the values of the variables.
  std::optional<LastRelaxation> last = {};  ///< Of the scenario that holds the best.
};

CutProof cutting_planes(const GeneralisedProgram& program, const Options& options, Budget& budget);

/// Checks that the derivation gives these rows, and that they leave no z below the bound.
std::optional<std::string> find_fault(const Derivation& proof, const std::vector<NamedRow>& rows,
                                      const std::optional<Integer>& bound, Budget& budget);

/// Throws std::logic_error if the checker finds a fault in the proof of its own result.
void check(const CutProof& proof, Budget& budget);

Tree projection_tree(const GeneralisedProgram& program, bool uses_bounds, const Options& options,
                     Budget& budget);
NestedValueFunction nested_value_function(const Model& model, const std::vector<Parameter>& rows,
                                          const Options& options, Budget& budget);

}  // namespace gnomon::textbook
