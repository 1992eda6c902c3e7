// The bounds at a node of one perturbation's search: its decisions, and all that the rows deduce
// from them.
//
// The moved row stands where it is loosest over a range of t, so each deduction holds for all of
// it. Only integer columns are tightened, from bounds that are integers. So the row's limit may be
// rounded inward, and a move by less than any number already forces a big-M switch.
#pragma once

#include "mip/presolve/domain.hpp"
#include "mip/search/path.hpp"
#include "sensitivity/prices/perturbation.hpp"

namespace gnomon {

class PathDomain {
 public:
  /// The program is boxed, and the range is finite.
  PathDomain(Program program, const Perturbation& delta, const Span& range, bool propagates,
             Budget& budget);

  /// Returns false if the node holds no solution.
  [[nodiscard]] bool visit(const Path& path);

  /// Where the last node's bounds differ from the program's.
  [[nodiscard]] std::vector<BoundChange> changes() const { return domain_.changes_since(0); }

 private:
  struct Level {
    Path path;
    std::size_t mark = 0;  ///< The domain's half before the decision.
  };

  Domain domain_;
  bool is_empty_;
  std::vector<Level> levels_;
};

}  // namespace gnomon
