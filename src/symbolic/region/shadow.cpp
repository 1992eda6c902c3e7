#include "symbolic/region/shadow.hpp"

namespace gnomon {

void cast_shadow(Region& region, std::size_t unknown, Shadow shadow) {
  std::vector<Affine> lower;
  std::vector<Affine> upper;
  std::erase_if(region.conditions, [&](const Condition& condition) {
    if (!condition.form.uses(unknown)) return false;
    (condition.form.coefficient(unknown) > 0 ? lower : upper).push_back(condition.form);
    return true;
  });
  for (const Affine& from_below : lower) {
    for (const Affine& from_above : upper) {
      const Rational a = from_below.coefficient(unknown);
      const Rational b = -from_above.coefficient(unknown);
      Affine sum = (from_below * b).add(a, from_above);
      if (shadow == Shadow::dark) sum.constant -= (a - 1) * (b - 1);
      region.conditions.push_back({std::move(sum)});
    }
  }
}

Pairing pairing_of(const Region& region, std::size_t unknown) {
  Pairing pairing;
  bool long_from_below = false;
  bool long_from_above = false;
  for (const Condition& condition : region.conditions) {
    if (!condition.form.uses(unknown)) continue;
    const Rational& coefficient = condition.form.coefficients()[unknown];
    ++(coefficient > 0 ? pairing.lower_bounds : pairing.upper_bounds);
    long_from_below = long_from_below || coefficient > 1;
    long_from_above = long_from_above || coefficient < -1;
  }
  pairing.is_exact = !long_from_below || !long_from_above;
  return pairing;
}

}  // namespace gnomon
