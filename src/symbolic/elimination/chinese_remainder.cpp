// Theorem 1: many congruences on one unknown become one.
#include <algorithm>

#include "symbolic/elimination/internal.hpp"

namespace gnomon::textbook {

void tidy_congruences(std::vector<Condition>& congruences) {
  Region integers;
  for (const Condition& congruence : congruences)
    integers.integer.resize(std::max(integers.integer.size(), congruence.form.size()), true);
  integers.conditions = std::move(congruences);
  congruences = integers.tidy() ? std::move(integers.conditions)
                                : std::vector<Condition>{{Affine(1), Kind::multiple, 2}};
}

// The congruences are taken in one at a time, each as α·x = d (mod m). Theorem 1 wants one α for
// both, which is had by scaling a congruence together with its modulus.
MergedCongruence chinese_remainder(const std::vector<Condition>& congruences, std::size_t unknown,
                                   std::vector<Merging>* working) {
  MergedCongruence merged;
  Integer alpha = 1;
  Integer m = 1;
  Affine d;
  for (const Condition& given : congruences) {
    if (!given.form.uses(unknown)) {
      merged.conditions.push_back(given);
      continue;
    }
    const Integer whole = denominator_of(given.form);
    const Integer own_alpha = (given.form.coefficient(unknown) * whole).numerator();
    const Integer common = lcm(alpha, own_alpha);
    const Integer own_scale = exact_div(common, own_alpha) * whole;
    const Affine own_d = given.form.without(unknown) * -own_scale;
    const Integer own_m = abs(given.modulus * own_scale);
    d = d * exact_div(common, alpha);
    m *= exact_div(common, alpha);
    alpha = common;

    const auto [divisor, lambda, own_lambda] = bezout(own_m, m);
    merged.conditions.push_back({d - own_d, Kind::multiple, divisor});  // Theorem 1(i).
    d = (d * Rational(lambda * own_m, divisor)).add(Rational(own_lambda * m, divisor), own_d);
    d = reduced_modulo(d, lcm(m, own_m));
    if (working != nullptr) working->push_back({alpha, own_d, own_m, m, own_lambda, lambda, d});
    m = lcm(m, own_m);
  }
  const auto [beta, lambda_m, lambda_alpha] = bezout(alpha, m);
  merged.conditions.push_back({d, Kind::multiple, beta});  // Theorem 2(b).
  merged.modulus = exact_div(m, beta);
  merged.residue = reduced_modulo(d * Rational(lambda_m, beta), merged.modulus);
  if (merged.modulus == 1) merged.residue = {};
  tidy_congruences(merged.conditions);
  return merged;
}

MergedCongruence chinese_remainder(const std::vector<Condition>& congruences, std::size_t unknown) {
  return chinese_remainder(congruences, unknown, nullptr);
}

}  // namespace gnomon::textbook
