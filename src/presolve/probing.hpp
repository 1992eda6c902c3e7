// Probing: set a binary column one way, propagate, and see what follows.
#pragma once

#include "presolve/domain.hpp"
#include "presolve/literal.hpp"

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
  [[nodiscard]] bool knows(Literal literal) const { return known_[literal].has_value(); }
  const Consequences& of(Literal literal);

 private:
  Domain domain_;
  std::vector<bool> is_binary_;
  std::vector<std::optional<Consequences>> known_;
};

/// Fixes columns, and tightens bounds and coefficients, in a boxed program. Says whether anything
/// changed. Leaves crossed bounds for presolve to find.
bool tighten_by_probing(Program& program, Budget& budget);

}  // namespace gnomon
