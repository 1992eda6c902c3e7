// Why a model has no optimum, and the least change that gives it a solution. See docs/diagnose.md.
#pragma once

#include "gnomon/report.hpp"

namespace gnomon {

/// Rows and bounds that no solution meets together, with integrality and special sets kept.
struct Conflict {
  std::vector<std::size_t> rows;  ///< Indices into Model::constraints, in order.
  std::vector<Parameter> bounds;  ///< Each is a Datum::lower_bound or a Datum::upper_bound.

  /// Proven: without any one of the rows there is a solution within all the model's bounds, and
  /// without any one of the bounds there is one that meets the rest. Only a limit leaves it false.
  bool is_minimal = false;

  /// Whether these rows and bounds have a solution in fractions. Nothing if a limit came first.
  std::optional<bool> needs_integers = std::nullopt;

  double seconds = 0;  ///< From the start of the diagnosis until this was known.
};

/// Changes to right-hand sides after which the model has a solution.
struct Repair {
  struct Move {
    Parameter side;
    Rational change;
  };

  std::vector<Move> moves;
  Rational total;  ///< The sum of the sizes of the changes.
  Rational bound;  ///< No repair has a lower total. Equals the total unless a limit came first.

  Solution solution = {};  ///< Of the repaired model.
};

struct Diagnosis {
  /// Of the model, or Status::limit if any part of the work was stopped.
  Status status = Status::limit;

  /// Its status says whether the model has an optimum. Finding the optimum is left to solve(), so
  /// the values are just some solution, and there is no objective. If the model is unbounded, the
  /// ray is a short one.
  Solution solution;

  // The rest is for an infeasible model.

  std::optional<bool> is_relaxation_feasible = std::nullopt;  ///< Nothing if a limit came first.
  std::optional<Conflict> conflict = std::nullopt;

  /// Proven with no value if the sides that may move cannot repair the model. Not proven, and
  /// perhaps with a value, if a limit came first.
  Finding<Repair> repair = {};

  double seconds = 0;
};

struct DiagnoseOptions {
  /// The sides of rows that a repair may move. If empty, all of them.
  std::vector<Parameter> movable;
};

/// Throws InputError if the model or a side is malformed.
Diagnosis diagnose(const Model& model, const DiagnoseOptions& options = {},
                   const Limits& limits = {});

/// The conflict alone, with its variables and no costs. It is infeasible.
Model model_of(const Model& model, const Conflict& conflict);

/// The text uses `width`, `exact` and `remarks`.
std::string to_text(const Model& model, const Diagnosis& diagnosis,
                    const ReportOptions& options = {});
std::string to_json(const Model& model, const Diagnosis& diagnosis, const Remarks& remarks = {});

}  // namespace gnomon
