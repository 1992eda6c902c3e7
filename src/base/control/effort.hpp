// The one table of the constants that steer effort: how long a technique may run, how much it may
// keep, and when it gives up.
//
// None changes an answer. Work is counted in ticks (budget.hpp), or in solves of today's model.
// Tolerances are in lp/tolerances.hpp and cuts/tolerances.hpp, and the switches in techniques.hpp.
#pragma once

#include <cstddef>

#include "base/control/budget.hpp"

namespace gnomon::effort {

// --- Presolve -----------------------------------------------

constexpr int most_presolve_rounds = 20;

/// A limit is noticed between the steps of a lift, so each takes back only so many rules.
constexpr std::ptrdiff_t rules_per_step = 50;

constexpr int most_model_presolve_passes = 20;

constexpr Ticks most_parity_ticks = 30'000'000;

/// Probing has a credit of work, which each find tops up. It ends in any case at the last limit.
constexpr Ticks probing_ticks_per_find = 20'000;
constexpr Ticks idle_probing_ticks = 3'000'000;
constexpr Ticks idle_probing_ticks_per_nonzero = 10;
constexpr Ticks most_probing_ticks_per_nonzero = 3000;

constexpr Ticks least_symmetry_ticks = 10'000'000;
constexpr Ticks symmetry_ticks_per_nonzero = 300;

/// A symmetry that starts with a smaller class saves too little to pay for the search.
constexpr int least_first_orbit = 3;

/// The search of a class of columns ends after so many misses.
constexpr int most_symmetry_misses = 3;

/// For one search of an automorphism.
constexpr int most_colour_refinements = 30;
constexpr int most_markings = 12;

/// Boxing propagates for so many rounds, and reduces a lattice basis up to this size.
constexpr int boxing_rounds = 3;
constexpr int most_reduced_columns = 60;
constexpr int most_reduced_rows = 400;

// --- The simplex --------------------------------------------

constexpr int steps_before_perturbing = 30;

/// A step looks at this many suspects, and at more only in proportion to its other work.
constexpr int least_suspects = 500;

constexpr int dense_pivots_between_rebuilds = 200;

constexpr int most_factor_updates = 2000;

/// Rows and columns that the search for a pivot looks at.
constexpr int markowitz_lines = 4;

constexpr int most_bound_flip_passes = 64;

constexpr std::size_t ball_pivots_between_factorisations = 32;

/// After this many pivots that leave the cost as it is, Bland's rule takes over. It cannot cycle.
constexpr int ball_pivots_before_bland = 50;

/// Once the kept lines take about 100 MB, all but the short ones are forgotten.
constexpr std::size_t most_kept_ball_entries = 3'000'000;

/// One solve is quicker than a sum of more kept rows.
constexpr std::size_t most_merged_rows = 6;

constexpr std::size_t short_line_entries = 100;

/// A column of up to this many nonzeros is solved for at once.
constexpr int local_entries = 100;

/// Duals that are short take about this long for each entry of the column.
constexpr Ticks short_dual_ticks = 3000;

/// Small programs get the time of one with this many more nonzeros, and so mostly stay exact.
constexpr Ticks spare_nonzeros_before_balls = 2000;

constexpr int most_ball_refinements = 8;

/// A smaller program has no fractions that are long enough to matter.
constexpr std::size_t least_rows_for_balls = 100;

/// Balls cannot be lifted through the whole presolve, which saves more than they do unless the
/// matrix has computed numbers of about this length.
constexpr int least_bits_for_balls = 40;

// --- The exact simplex --------------------------------------

constexpr int most_clean_ups = 4;

constexpr int largest_inverted_block = 6;

/// After this many steps without progress, Bland's rule takes over, which cannot cycle.
constexpr int exact_steps_before_bland = 20;

constexpr int most_basis_refinements = 8;

/// Doubles are asked again only if the exact pivots in sight would cost more than this many ticks
/// for each nonzero, and a few more.
constexpr Ticks refinement_ticks_per_nonzero = 200;
constexpr Ticks least_refinement_ticks = 50'000;

/// From this length of a denominator on, numerators are multiplied in batches to spare gcds.
constexpr int batched_gcd_bits = 1000;
constexpr int gcd_batch = 32;

// --- The exact parametric simplex ---------------------------

constexpr std::size_t parametric_pivots_between_factorisations = 24;

/// After this many pivots that leave the cost as it is, Bland's rule takes over. It cannot cycle.
constexpr int parametric_pivots_before_bland = 30;

/// A tableau forgets its columns and rows once they take about 100 MB.
constexpr std::int64_t most_kept_tableau_bits = 800'000'000;

/// More terms are multiplied out into one.
constexpr int most_lazy_terms = 32;

/// A multiple is put in lowest terms up to this length. That is quick, and mostly leaves it short.
constexpr int most_gcd_bits = 2000;

/// The weights are cancelled once their denominator is this much longer than any vector's.
constexpr int weight_growth = 3;
constexpr int spare_weight_bits = 128;

// --- Cuts ---------------------------------------------------

constexpr int most_cut_rounds = 50;
constexpr int most_patient_cut_rounds = 300;

/// The loop ends when so many rounds together add less than this share of all that it has gained.
constexpr int late_rounds = 3;
constexpr double least_late_share = 0.03;

/// The same share of the gap that is left.
constexpr double least_gap_share = 0.04;

/// With no cut-off the gap is unknown, and the rounds get so many allowances.
constexpr int blind_cut_allowances = 4;

/// A cut is dropped once it has been slack for more rounds than this.
constexpr int oldest_slack_cut = 2;

/// A family rests if its share of a round's work is this many times its share of the new cuts that
/// bind, unless the round was this many times its work.
constexpr int most_work_per_use = 4;
constexpr int negligible_work = 20;

/// For one MIR cut: the rows added up, and the divisors and their halves that are tried.
constexpr int most_aggregations = 5;
constexpr int most_moduli = 8;
constexpr int most_halvings = 3;

/// A longer row is not added to an aggregation.
constexpr std::size_t longest_added_row = 300;

constexpr int most_gomory_rows = 100;

constexpr int largest_clique = 200;
constexpr Ticks implication_ticks_per_nonzero = 300;

constexpr int most_parity_drafts = 200;
constexpr Ticks parity_ticks_per_nonzero = 100;
constexpr Ticks free_parity_ticks = 1'000'000;

/// In rows.
constexpr int longest_path = 60;
constexpr int most_path_steps_without_gain = 10;

/// What rounds of cuts may take without closing much of the gap.
constexpr Ticks least_cut_ticks = 500'000;
constexpr int cut_ticks_per_root_tick = 2;

/// A restart keeps nogoods of up to this length as cuts.
constexpr int longest_carried_nogood = 30;

// --- Branching and node selection ---------------------------

/// Of the simplex, for each child. Strong branching ends after so many columns that are no better.
constexpr int strong_branching_steps = 40;
constexpr int most_probes_without_gain = 6;
constexpr Ticks free_probe_ticks = 20'000'000;

/// Strong branching gets half the work, unless fewer than one column in so many gains both ways.
constexpr int pairs_per_telling_pair = 20;
constexpr int ticks_per_idle_probe_tick = 16;

/// Depth first, before a jump to the best bound.
constexpr int most_nodes_between_jumps = 300;
constexpr int most_nodes_handed_over = 24;

/// A node is promising while its bound lies in this first share of the gap.
constexpr double promising_share = 0.8;

/// Dives get one tick for this many of the tree's.
constexpr int tree_ticks_per_dive_tick = 20;

/// What one dive may take before it hurries.
constexpr Ticks least_dive_ticks = 20'000'000;
constexpr int dive_ticks_per_root_tick = 2;
constexpr int blind_dive_allowances = 6;  ///< While there is no solution at all.

/// A column is probed once each way, and once more for each time that the tree has taken this long.
constexpr Ticks ticks_per_reliability = 100'000'000;
constexpr Ticks most_reliability = 8;

/// A thread with fewer open nodes is handed some.
constexpr std::size_t few_nodes = 16;

// --- Conflict analysis --------------------------------------

/// Learning gets one tick in so many. It pays most where nodes are dear, and there that is plenty.
constexpr int ticks_per_learning_tick = 25;
constexpr Ticks free_learning_ticks = 1'000'000;

/// Half the nogoods are forgotten if they take more than one tick in so many, over this long.
constexpr int ticks_per_watching_tick = 25;
constexpr Ticks nogood_review_ticks = 4'000'000;

constexpr int most_nogoods = 4000;
constexpr int longest_shared_nogood = 30;

// --- Heuristics ---------------------------------------------

/// A hurried dive rounds up one in so many fractional columns at a time.
constexpr int fractions_per_hurried_rounding = 10;

constexpr Ticks slice_ticks = 5'000'000;
constexpr Ticks ticks_before_neighbourhoods = 15'000'000;

/// Neighbourhoods get one tick for this many of the tree's. One that improves the incumbent is
/// charged a fraction of its work, and those that fail in a row are charged ever more.
constexpr int tree_ticks_per_neighbourhood_tick = 4;
constexpr int success_discount = 8;
constexpr int failures_per_surcharge = 2;

/// No single one takes more than a slice and this fraction of the tree's work so far.
constexpr int tree_ticks_per_allowed_tick = 16;

/// With fewer integer columns a neighbourhood is no easier than the whole search.
constexpr int least_neighbourhood_integers = 8;

/// Of the integer columns that a neighbourhood leaves open: at first, at most, and the step.
constexpr double first_open_share = 0.25;
constexpr double largest_open_share = 0.6;
constexpr double share_step = 1.5;
constexpr double most_first_open = 250;

/// The effort for a start that leaves integers open, and so may be as hard as the model.
constexpr Ticks partial_start_ticks = 500'000'000;

// --- Restarts -----------------------------------------------

/// A tree is young until it has closed this share of the gap.
constexpr double young_gap_share = 0.5;

/// A young tree restarts once this share of its integer columns is fixed.
constexpr double least_fixed_share = 0.2;
constexpr int most_nodes_to_shrink = 2000;

/// A tree is hard once it has taken as long as its cuts, and this long.
constexpr Ticks least_hard_ticks = 100'000'000;

/// More cuts are only sought until it has taken so many times that.
constexpr int longest_wait_for_cuts = 8;

/// A tree is bloated if it leaves this share of so many nodes open.
constexpr double bloated_open_share = 0.15;
constexpr int least_bloated_nodes = 1000;

/// The first such tree must have been hard so many times over. Another is given up only if the last
/// start closed this share of the gap.
constexpr int least_bloated_hardness = 3;
constexpr double paying_gap_share = 0.1;

/// With more columns that lack a bound, a first solution is looked for under a ceiling on the cost.
constexpr int most_open_columns = 1000;

// --- The lattice search -------------------------------------

/// Of the race between the direct search and the lattice search.
constexpr Ticks first_turn_ticks = 1'000'000;
constexpr Ticks longest_turn_ticks = 100'000'000;

/// The favourite of a race gets this many ticks for each one of the other's.
constexpr int race_odds = 8;

constexpr int most_lattice_integers = 120;
constexpr int most_lattice_rows = 400;
constexpr int first_try_nodes = 1000;
constexpr int easy_window_nodes = 100;
constexpr Ticks window_slice_ticks = 1'000'000;

/// Branching can crawl along a column with more values than this, one node for each.
constexpr int wide_column = 10'000;
constexpr int wide_try_nodes = 100;
constexpr Ticks wide_slice_ticks = 100'000;
constexpr int most_integers_for_crawling = 30;

/// With more, exact elimination makes coefficients too long to be of use.
constexpr int most_mixed_rows = 30;

// --- Threads ------------------------------------------------

constexpr Ticks ticks_before_helpers = 15'000'000;
constexpr std::size_t nodes_before_helpers = 2;

/// A member that overruns by half a node keeps the others waiting, so a round should hold many
/// nodes. Yet a member that runs out of nodes is idle for the rest, so it is a small share of the
/// search.
constexpr Ticks shortest_round_ticks = 2'000'000;
constexpr int least_nodes_per_round = 4;
constexpr int most_nodes_per_round = 40;
constexpr int least_rounds = 40;

// --- The cover of leaves ------------------------------------

/// Every question pays for each leaf, so the branching is chosen with care.
constexpr int cover_reliability = 16;
constexpr std::size_t questions_for_each_restart = 64;
constexpr std::size_t most_cover_restarts = 3;
constexpr std::size_t least_leaves_to_restart = 32;

/// The places that the leaves' bases may hold together.
constexpr std::size_t most_kept_places = 200'000'000;

/// A row's horizon is this many times the size of its numbers today, and so is the ceiling.
constexpr int horizon_factor = 64;

// Cuts weaken as the sides move, and a tree that needs none serves every perturbation better. With
// enough jobs to repay it, such a tree may cost this many solves: at first, and if the cuts are
// weak.
constexpr Ticks plain_tree_solves = 2;
constexpr Ticks plain_tree_solves_for_weak_cuts = 16;
constexpr Ticks jobs_for_each_solve = 16;

/// Weak cuts leave more than this share of the gap.
constexpr double weak_cuts_gap = 0.2;

/// The ceiling lies this many times the size of today's cost above it.
constexpr int ceiling_factor = 64;

/// A search may take as long as this many solves, before they take its place.
constexpr int solves_for_one_search = 4;

/// The terms that all the leaves may hold together.
constexpr std::size_t most_kept_terms = 4'000'000;

// --- The parametric search ----------------------------------

constexpr std::size_t most_recent_duals = 8;

/// The variables of all the exact bases that one thread keeps.
constexpr std::size_t most_kept_variables = 500'000;

/// With and without looking ahead.
constexpr int careful_reliability = 8;
constexpr int hasty_reliability = 2;

// As shares of the stride: how far doubles look past the goal, and how far ahead they solve at
// first.
constexpr double look_past_goal = 2e-3;
constexpr double first_window = 0.25;

/// A node is solved up to this many times its t ahead, and this share of its open span.
constexpr double window_growth = 4;
constexpr double far_end = 0.98;

/// After so many solves in doubles that leave a node open at the same t, exact numbers take over.
constexpr int most_attempts_in_doubles = 3;

constexpr int most_nodes_in_dive = 100;
constexpr std::size_t least_sleepers_for_root = 3;

/// A dive goes on while its bound lies in this first share of the gap.
constexpr double promising_part = 0.4;

/// Along a whole curve, other integers nearly always take over within a few pieces.
constexpr int curve_pieces_ahead = 4;

/// The exact duals of earlier nodes are dropped once they have closed none of so many in a row.
constexpr int most_misses_of_recent_duals = 200;

// --- Whole curves -------------------------------------------

/// A sweep goes in legs of growing length. The full solver takes over where a tree needs more than
/// its patience for a stretch, and for twice as long after each failure.
constexpr int leg_growth = 8;
constexpr int reach_growth = 4;
constexpr Ticks least_sweep_patience = 3'000'000;
constexpr int most_tree_failures = 6;

/// A tree starts afresh when it has this many times the nodes that its first stretch needed.
constexpr std::size_t stale_growth = 8;
constexpr std::size_t small_tree_nodes = 200;

/// The part near today and the tail take turns of growing length.
constexpr std::size_t first_turn_stretches = 32;
constexpr std::size_t longest_turn_stretches = 1 << 16;

/// The period gets this many stretches for each one near t = 0, until its length is known.
constexpr std::size_t period_share = 4;

/// A longer period of a ray is worth a solve to shorten it.
constexpr int long_period = 100;
constexpr int most_unrolled_segments = 1000;

/// Tracers hand their next best solutions on, and share a time limit in slices.
constexpr std::size_t solutions_shared_by_each = 2;
constexpr std::size_t most_shared_solutions = 8;
constexpr double shortest_slice_seconds = 0.02;

/// The cover is worth as much as if it served this many perturbations for each curve.
constexpr std::size_t jobs_for_curve = 100;

// --- The tiers of a table -----------------------------------

/// A solve leaves this share of a time limit at most, for the duals at its best solution.
constexpr double most_reserved_share = 0.2;

/// What those duals may take beyond that, and after Ctrl-C.
constexpr double grace_seconds = 0.15;

/// Of the simplex, for strong branching at a tie, and for the branches near one row.
constexpr int tie_probe_steps = 50;
constexpr int most_local_steps = 60;

/// Past this, the ranges take long enough for a limit to matter, and all the slopes go before them.
constexpr Ticks heavy_solve_ticks = 30'000'000;

/// A quick table of decimals has ranges only if they take about as long as the solve, and this much
/// more. In a network each one may take dozens of pivots.
constexpr Ticks spare_range_ticks = 300'000'000;
constexpr std::size_t sampled_perturbations = 64;

/// With fewer perturbations than one for so many rows, it is quicker to follow each.
constexpr std::size_t most_rows_for_each = 100;

/// How much farther each try for a t beyond the end goes.
constexpr int overshoot_growth = 1024;
constexpr int most_rough_steps = 100;

/// After a solve this long, even a model of a few rows shares a cover of leaves.
constexpr Ticks large_tree_ticks = 3'000'000;

/// Fewer moves are solved one by one.
constexpr std::size_t least_moves_for_cover = 3;

/// After the work of so many solves, a move is better off with a solve of its own.
constexpr int solves_for_move = 2;

/// Of propagation, to find where a relaxed row stops to matter.
constexpr int idle_row_rounds = 4;

// The work that one perturbation may take, in solves: in all, in the cover of leaves, and for its
// tail.
constexpr int solves_for_side = 60;
constexpr int solves_for_steps = 8;  ///< A tracer is good at a row over integers.
constexpr int solves_with_old_cuts = 1;
constexpr int solves_without_cuts = 8;
constexpr int solves_for_tail = 12;

/// So many leaves are as quickly solved as the root.
constexpr std::size_t few_leaves = 4;

/// The search of corners is given up once it has failed this much more often than not.
constexpr int failures_forgiven = 4;

/// The values of all the members together. Long ones take about 100 bytes each.
constexpr std::size_t most_pooled_values = 2'000'000;

// --- Costs --------------------------------------------------

/// The exact pivots to one corner may take as long as a new basis does, and this much more.
constexpr Ticks least_corner_ticks = 50'000;

/// Exact pivots can stall where a fresh solve does not, so mending a proposed basis has limits.
constexpr int most_mending_pivots = 100;
constexpr int solves_for_mending = 3;

/// The first look past a corner goes this share of its t farther. Any distance is right, and a
/// short one seldom passes the next corner.
constexpr int look_ahead_divisor = 4096;

// --- Prices within a gap ------------------------------------

/// The rest of a time limit is kept for pricing the best plan.
constexpr double gap_search_share = 0.8;

/// Beside a band, true slopes get the work of so many solves, and this much more.
constexpr int solves_for_slopes = 4;
constexpr Ticks spare_slope_ticks = 200'000'000;

/// Fewer moves are solved one by one.
constexpr std::size_t least_moves_to_share = 3;

/// The shared solve gets the work of so many solves of today's model, and this much more.
constexpr int solves_for_shared_bound = 4;
constexpr Ticks spare_shared_ticks = 100'000'000;

/// That solve goes to so many tenths of the gap, and leaves the rest for the moves to differ.
constexpr int shared_gap_tenths = 9;

/// In tenths of the gap, the slack that makes a window easy, and that makes it worth a try.
constexpr int easy_tenths = 8;
constexpr int hopeful_tenths = 3;

/// A probe for a better solution aims at the first of these fractions of the gap. A solution counts
/// as better if it gains the second.
constexpr int inverse_probe_gap = 3;
constexpr int inverse_least_gain = 8;

/// A solve that may be hopeless gets the work of so many relaxations, and this much more. That
/// doubles with each round that leaves its span open, and after too many it is traced exactly.
constexpr int relaxations_for_try = 16;
constexpr Ticks spare_try_ticks = 100'000'000;
constexpr int most_band_rounds = 20;
constexpr int recombinations_in_try = 4;

// --- Diagnosis and checks -----------------------------------

/// For one solve of the deletion filter.
constexpr Ticks least_filter_patience = 5'000'000;
constexpr int filter_patience_growth = 4;

constexpr Ticks plan_conflict_ticks = 5'000'000'000;

/// For a search among other choices, which may be as hard as the model itself.
constexpr Ticks other_choices_ticks = 2'000'000'000;

// --- Formulas -----------------------------------------------

/// What one method gets before another has its turn.
constexpr Ticks first_formula_try_ticks = 100'000'000;

constexpr int tolerated_value_trials = 32;
constexpr Ticks most_ticks_to_find_a_point = 2'000'000;
constexpr Ticks most_ticks_to_merge = 50'000'000;

/// The tracer counts stretches with one solution each, and goes on past the start of a tail.
constexpr std::size_t stretches_for_a_piece = 4;
constexpr std::size_t spare_stretches = 200;

constexpr Ticks first_test_set_ticks = 10'000'000;
constexpr int most_tied_moves = 32;

constexpr std::size_t partial_solutions_for_a_piece = 20;

constexpr std::size_t most_pairs_of_bounds = 200;

constexpr long most_shadow_growth = 4000;
constexpr int tolerated_projection_trials = 16;

/// People read short answers, so those get the costly simplification.
constexpr std::size_t most_polished_pieces = 12;
constexpr Ticks most_simplification_ticks = 100'000'000;

constexpr std::size_t rows_before_pruning = 24;
constexpr long most_pairs = 20'000;

constexpr std::size_t most_small_cells = 10000;
constexpr int most_small_nodes = 60;

/// Bland's rule ends, but can take long.
constexpr std::size_t pivots_for_a_row = 6;

// --- Certificates -------------------------------------------

/// By this share of a time limit. The rest of it is for writing the file.
constexpr double proving_share = 0.85;

/// The first try at a proof gets this share of the time for proving, and each later one this share
/// of what is left.
constexpr double first_try_share = 0.7;
constexpr double later_try_share = 0.5;
constexpr int most_later_tries = 5;

constexpr Ticks proof_turn_ticks = 1'000'000;

constexpr int most_proof_cut_rounds = 50;
constexpr int most_idle_cut_rounds = 3;

/// A round of cuts is idle if it closes less than this share of what all of them have.
constexpr double least_share_gained = 0.015;

/// A bound of its own for each column takes a linear program each.
constexpr int most_bounds_sought = 400;

/// A proof restarts once this share and this number of its columns are fixed.
constexpr double least_share_fixed = 0.3;
constexpr int fewest_fixed = 20;

/// Each coefficient takes a step that states the whole row.
constexpr int most_terms_to_tighten = 20'000;

}  // namespace gnomon::effort
