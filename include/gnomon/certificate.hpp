// Proofs in the VIPR format: an optimum that anyone can check without trusting the solver.
// See docs/certificates.md.
#pragma once

#include <filesystem>

#include "gnomon/prices.hpp"
#include "gnomon/solve.hpp"

namespace gnomon {

/// Solves the model, and writes a proof of all that the result says. After a limit or within a gap,
/// that is the range from the bound to the objective. A path that ends in ".gz" is compressed.
///
/// Nothing is written, and a warning says so, if the model is unbounded or if a limit leaves
/// nothing to prove. Throws InputError if the model has special constraints, which the format
/// cannot state, or if the file cannot be written.
Solution certify(const Model& model, const std::filesystem::path& certificate,
                 const SolveOptions& options = {}, const Limits& limits = {});

/// The limits on work whose results must still be proven within these: a share of their time.
/// Throws InputError if the format cannot state the model, so that no work is wasted.
Limits limits_before_proofs(const Model& model, Limits limits);

/// Writes into the folder a proof of today's optimum, one for each WhatIf of the table, and
/// "index.csv", which lists them. Returns false if a limit left any of them short of its optimum.
bool certify_prices(const Model& model, const Prices& table, const std::filesystem::path& folder,
                    const Limits& limits = {});

/// What a certificate was found to prove.
struct ProofCheck {
  /// The certificate states this model, and each of its steps is right.
  bool holds = false;

  /// If it does not hold: the file, the line and the first thing that is wrong. Empty if a limit
  /// stopped the check.
  std::string failure = {};

  /// The rest is set if it holds. The status is Status::limit if the proof leaves a gap.
  Status status = Status::limit;
  std::optional<Rational> objective = std::nullopt;  ///< Of the best solution that it lists.
  std::optional<Rational> bound = std::nullopt;      ///< No solution is better.
  std::uint64_t steps = 0;
};

/// Throws InputError, with the line, if the file is damaged or incomplete.
ProofCheck verify(const Model& model, const std::filesystem::path& certificate,
                  const Limits& limits = {});

std::string to_text(const ProofCheck& check);
std::string to_json(const ProofCheck& check);

}  // namespace gnomon
