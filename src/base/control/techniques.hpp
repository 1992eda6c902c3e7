// An off switch for each technique. None changes an answer; the tests rely on that.
#pragma once

#include <vector>

#include "base/control/budget.hpp"

namespace gnomon {

/// How the simplex holds its basis.
enum class Kernel { automatic, dense, sparse };

/// The rules that look at the whole matrix at once.
struct PresolveRules {
  bool twin_columns = true;
  bool parities = true;
};

/// The separators.
struct CutFamilies {
  bool model_rows = true;
  bool implications = true;
  bool paths = true;
  bool parities = true;
  bool tableau_rows = true;
};

struct Techniques {
  bool presolve = true;
  bool probing = true;
  bool propagation = true;
  bool cuts = true;
  bool strong_branching = true;
  bool reduced_cost_fixing = true;
  bool heuristics = true;
  bool restarts = true;
  bool parametric_search = true;

  /// The two sets of coordinates to search in. At least one must be on.
  bool given_coordinates = true;
  bool lattice_coordinates = true;

  Kernel kernel = Kernel::automatic;
  PresolveRules presolve_rules = {};
  CutFamilies cut_families = {};
  bool neighbourhoods = true;
  bool conflicts = true;
  bool symmetry = true;
  bool differences = true;

  /// For a table of prices: one search for all its slopes, one cover of leaves for all its moves,
  /// and that cover for its outlooks too if the model has this many rows.
  bool shared_slopes = true;
  bool leaf_cover = true;
  int least_rows_to_share = 12;

  /// For the costs of a linear program: doubles propose a later basis where exact pivots take long.
  bool skips_pivots = true;

  /// One perturbation may take this long in the cover, on top of what a solve took. Less sends more
  /// of them on to the slower methods.
  Ticks spare_move_ticks = 10'000'000;

  /// Curves come from the cover too if the denominator of today's cost has this many bits.
  int least_bits_for_long_curves = 500;

  /// A model of this many rows is presolved before it is priced.
  std::size_t least_rows_to_presolve = 500;

  /// Where decimals will do, a linear program goes over to balls if the exact check of its basis
  /// takes longer than this for each nonzero.
  Ticks exact_ticks_per_nonzero = 2000;
};

struct OffSwitch {
  const char* name = "";
  bool* is_on = nullptr;
};

/// Those of the search for an optimum, of which any set may be off.
inline std::vector<OffSwitch> switches(Techniques& of) {
  return {{"presolve", &of.presolve},
          {"twin columns", &of.presolve_rules.twin_columns},
          {"parity rule", &of.presolve_rules.parities},
          {"probing", &of.probing},
          {"whole differences", &of.differences},
          {"symmetry", &of.symmetry},
          {"cuts", &of.cuts},
          {"row cuts", &of.cut_families.model_rows},
          {"clique and implication cuts", &of.cut_families.implications},
          {"path cuts", &of.cut_families.paths},
          {"zero-half cuts", &of.cut_families.parities},
          {"tableau cuts", &of.cut_families.tableau_rows},
          {"propagation", &of.propagation},
          {"conflicts", &of.conflicts},
          {"strong branching", &of.strong_branching},
          {"reduced-cost fixing", &of.reduced_cost_fixing},
          {"heuristics", &of.heuristics},
          {"neighbourhoods", &of.neighbourhoods},
          {"restarts", &of.restarts}};
}

}  // namespace gnomon
