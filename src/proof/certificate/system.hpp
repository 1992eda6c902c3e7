// What a proving search starts from: a program whose every side and bound is a fact of the ledger,
// and the goal that it must reach from them.
#pragma once

#include "model/program.hpp"
#include "proof/certificate/frame.hpp"

namespace gnomon::proving {

template <class T>
struct BySide {
  T lower{};
  T upper{};

  T& operator[](Side side) { return side == Side::lower ? lower : upper; }
  const T& operator[](Side side) const { return side == Side::lower ? lower : upper; }
};

constexpr std::array<Side, 2> both_sides{Side::lower, Side::upper};

struct ProvenRow {
  Row row;
  BySide<Fact> facts;  ///< For the sides that it has.

  static ProvenRow of(Lemma lemma) {
    return {{std::move(lemma.inequality.form), {.lower = lemma.inequality.least}},
            {lemma.fact, {}}};
  }
};

struct System {
  Frame frame;
  Program program;
  std::vector<BySide<Fact>> row_facts = {};
  std::vector<BySide<Fact>> column_facts = {};

  /// No solution costs less. Without a goal the costs are zero, and there is no solution at all.
  std::optional<Rational> goal = std::nullopt;

  /// -cost >= least, which holds wherever the goal is in doubt. A system with an integral cost has
  /// one that is just below the goal.
  std::optional<Lemma> cutoff = std::nullopt;

  /// Bounds on the parts of the objective that fixed columns have taken out of a cost that is not
  /// integral. A step that reaches the goal adds them back.
  std::vector<Fact> fixed_costs = {};

  void add(ProvenRow row) {
    program.rows.push_back(std::move(row.row));
    row_facts.push_back(row.facts);
  }
};

}  // namespace gnomon::proving
