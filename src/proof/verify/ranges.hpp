// What a list of constraints says of each linear form, so that two lists can be compared.
//
// Each constraint is split into inequalities form >= side, and each is scaled so that its first
// coefficient is 1 or -1. A bound on an integer variable is rounded. Only the tightest side of each
// form is kept, so 2x + 4y = 6 and x + 2y >= 1 leave x + 2y >= 3 and -x - 2y >= -3.
#pragma once

#include <map>

#include "proof/verify/linear.hpp"

namespace gnomon::vipr {

class Ranges {
 public:
  /// Empty. The model says which variables are integers, and must outlive this.
  explicit Ranges(const Model& model) : model_(model) {}

  /// The bounds and constraints of a model that has no congruences.
  static Ranges of(const Model& model);

  void add(const Linear& constraint, const std::string& name);
  [[nodiscard]] bool imply(const Linear& constraint) const;

  /// The name of a constraint here that says more than the others do.
  [[nodiscard]] std::optional<std::string> first_not_implied_by(const Ranges& others) const;

 private:
  struct Least {
    Rational side;
    std::string name;
  };
  struct FormOrder {
    bool operator()(const Form& a, const Form& b) const;
  };

  [[nodiscard]] std::vector<Linear> inequalities(const Linear& constraint) const;

  const Model& model_;
  std::map<Form, Least, FormOrder> least_;
};

}  // namespace gnomon::vipr
