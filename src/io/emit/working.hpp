// The working between the results of a derivation, for a reader who follows it by hand.
#pragma once

#include "io/emit/derivation_text.hpp"

namespace gnomon::textbook {

/// §3: each Fourier–Motzkin step on the rows of the program, read over the real numbers.
void write_real_steps(Document& document, const GeneralisedProgram& program, const Options& options,
                      Budget& budget);

/// §3 and (4): the optimum of the relaxation in the changes of these rows, and its prices.
LinearValueFunction write_linear_value(Document& document, const Model& model,
                                       const std::vector<Parameter>& rows, Budget& budget);

/// §4: the merging of congruences, the pairs of bounds as in (7) and (9), and the strengthening.
void write_step(Document& document, const Step& step, std::size_t number);

/// §5: the cuts of rank 1 that remove the optimum of the relaxation, if it has one.
void write_separation(Document& document, const GeneralisedProgram& program, Budget& budget);

/// §5: the cutting-plane method.
void write_round(Document& document, const Round& round);
void write_last_relaxation(Document& document, const GeneralisedProgram& program,
                           const LastRelaxation& last);

/// Table 2: each bound on z in each scenario, as one right-hand side moves alone.
void write_single_changes(Document& document, const GeneralisedProgram& program, Budget& budget);

}  // namespace gnomon::textbook
