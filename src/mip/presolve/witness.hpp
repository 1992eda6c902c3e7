// A debugging aid: a known solution, against which a search checks each cut, bound and deduction.
#pragma once

#include "mip/presolve/domain.hpp"

namespace gnomon {

/// Each check throws std::logic_error if the search has wrongly ruled the solution out.
class Witness {
 public:
  /// Throws std::invalid_argument unless the point solves the program.
  Witness(const Program& program, Point point);

  [[nodiscard]] bool is_inside(const Domain& domain) const;
  [[nodiscard]] bool meets(const std::vector<BoundChange>& bounds) const;

  /// The solution meets every row, cuts included.
  void check_rows(const Relaxation& relaxation);

  /// The verdict and the bound of a relaxation over a domain that holds the solution.
  void check_bound(const Relaxation& relaxation, Verdict verdict, const Cutoff& cutoff);

  /// A deduction may drop the solution only once the cut-off excludes it.
  void check_deduction(bool is_kept, const Cutoff& cutoff);

  [[nodiscard]] std::int64_t checks() const { return checks_; }

 private:
  void require(bool holds, const char* fault);

  Point point_;
  Rational cost_;
  std::int64_t checks_ = 0;
};

}  // namespace gnomon
