// Probing: set a binary column one way, propagate, and see what follows.
//
// Each probe is undone before the next. What it finds comes from propagation in integers, and so
// holds at every solution with that value of the column.
#pragma once

#include "mip/presolve/domain.hpp"
#include "mip/presolve/literal.hpp"

namespace gnomon {

/// Probes each literal of a boxed program when it is first asked about.
class Prober {
 public:
  Prober(const Program& program, Budget& budget);

  struct Consequences {
    bool is_impossible = false;
    std::vector<BoundChange> bounds;  ///< Of the other columns, in their order.
    std::vector<Literal> conflicts;   ///< In order: the literals that cannot hold with it.
  };

  [[nodiscard]] bool is_binary(int column) const { return is_binary_[column]; }
  [[nodiscard]] bool knows(Literal literal) const { return known_[literal] != nullptr; }
  const Consequences& of(Literal literal);

  /// The same, but not remembered. The column must not be fixed.
  Consequences probe(Literal literal);

  /// Rules the literal out for all later probes. Returns false if that leaves no solution.
  [[nodiscard]] bool exclude(Literal literal);
  [[nodiscard]] const Domain& domain() const { return domain_; }

 private:
  Domain domain_;
  std::vector<bool> is_binary_;
  std::vector<std::unique_ptr<Consequences>> known_;
};

/// Equations between binary columns that follow each other. They come as further rows.
enum class Ties { unwanted, wanted };

/// Fixes columns, and tightens bounds and coefficients, in a boxed program. Keeps every solution,
/// and says whether anything changed. Leaves crossed bounds for presolve to find.
bool tighten_by_probing(Program& program, Budget& budget, Ties ties = Ties::unwanted);

}  // namespace gnomon
