// A linear constraint of a certificate, and what one constraint says of another.
#pragma once

#include <algorithm>

#include "gnomon/model.hpp"

namespace gnomon::vipr {

/// In order of their variables, with one term for each and no zeros.
using Form = std::vector<Term>;

inline bool same(const Form& a, const Form& b) {
  return std::ranges::equal(a, b, [](const Term& x, const Term& y) {
    return x.variable == y.variable && x.coefficient == y.coefficient;
  });
}

inline Form times(Form form, const Rational& factor) {
  for (Term& term : form) term.coefficient *= factor;
  return form;
}

/// Whether the form is an integer wherever the integer variables are.
inline bool is_whole(const Form& form, const Model& model) {
  return std::ranges::all_of(form, [&](const Term& term) {
    return model.variables[term.variable].integer && term.coefficient.is_integer();
  });
}

struct Linear {
  Form form;
  int sense = 0;  ///< 1 for form >= side, -1 for form <= side, and 0 for both.
  Rational side;

  /// Such as 0 >= 1.
  [[nodiscard]] bool is_absurd() const {
    return form.empty() && side.sign() != 0 && (sense == 0 || sense == side.sign());
  }

  /// Whether the other is this one with a side that is no tighter, or this one is absurd.
  [[nodiscard]] bool implies(const Linear& other) const {
    if (is_absurd()) return true;
    if ((sense != 0 && sense != other.sense) || !same(form, other.form)) return false;
    if (other.sense == 0) return side == other.side;
    return other.sense > 0 ? side >= other.side : side <= other.side;
  }
};

}  // namespace gnomon::vipr
