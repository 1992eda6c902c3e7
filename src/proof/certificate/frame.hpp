// The coordinates in which a search works, and the way from them back to the model's variables.
//
// Column j is forms[j]·x - shifts[j], and an integer column is an integer form of integer
// variables. So a bound on it is one that the format can round and split on, be the column a
// variable of the model or a coordinate of a reduced lattice basis.
#pragma once

#include "model/interval.hpp"
#include "proof/certificate/ledger.hpp"

namespace gnomon::proving {

/// form >= end for the lower side, and -form >= -end for the upper.
inline Inequality side_of(const SparseVector& form, Side side, const Integer& end) {
  return side == Side::lower ? Inequality{form, end} : Inequality{scaled(form, -1), -end};
}

class Frame {
 public:
  Frame(Ledger& ledger, std::vector<SparseVector> forms, std::vector<Integer> shifts)
      : ledger_(&ledger), forms_(std::move(forms)), shifts_(std::move(shifts)) {}

  /// The frame whose columns are these forms of this one's, less these shifts.
  [[nodiscard]] Frame nested(std::vector<SparseVector> forms, std::vector<Integer> shifts) const;

  [[nodiscard]] Ledger& ledger() const { return *ledger_; }
  [[nodiscard]] Inequality in_variables(const Inequality& in_columns) const;

  [[nodiscard]] Fact derive(const Inequality& inequality, Rule rule,
                            const Premises& premises) const {
    return ledger_->derive(in_variables(inequality), rule, premises);
  }

  /// The same from premises whose sum is this multiple of what it takes.
  [[nodiscard]] Fact derive(const Inequality& inequality, Rule rule, Premises premises,
                            const Integer& divisor) const;

  /// One case of a split on an integer form: the one in which this side of it is at this end.
  [[nodiscard]] Lemma assume(const SparseVector& form, Side side, const Integer& end,
                             int depth) const;

 private:
  Ledger* ledger_;
  std::vector<SparseVector> forms_;
  std::vector<Integer> shifts_;
};

}  // namespace gnomon::proving
