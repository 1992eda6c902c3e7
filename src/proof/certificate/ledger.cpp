#include "proof/certificate/ledger.hpp"

namespace gnomon::proving {

Premises divided(Premises premises, const Rational& divisor) {
  if (divisor == 1) return premises;
  const Rational factor = 1 / divisor;
  for (Premise& premise : premises) premise.multiplier *= factor;
  return premises;
}

void Ledger::state(const Inequality& inequality, bool is_turned) {
  std::string& text = transcript_.text();
  const int sign = is_turned ? -1 : 1;
  text += is_turned ? " L" : " G";
  append(text, inequality.least * sign);
  append(text, Integer(inequality.form.size()));
  for (const auto& [j, value] : inequality.form) {
    append(text, Integer(j));
    append(text, value * sign);
  }
}

void Ledger::state_goal() {
  std::string& text = transcript_.text();
  text += is_maximum_ ? " L" : " G";
  append(text, bound_);
  text += " OBJ";
}

Fact Ledger::by_sum(Rule rule, const Premises& premises, bool is_turned) {
  std::string& text = transcript_.text();
  text += rule == Rule::sum ? " { lin" : " { rnd";
  append(text, Integer(premises.size()));
  std::uint64_t cases = 0;
  for (const auto& [fact, multiplier] : premises) {
    transcript_.cite(fact.step);
    append(text, fact.is_turned == is_turned ? multiplier : -multiplier);
    cases |= fact.cases;
  }
  text += " }";
  return {.step = transcript_.end_step(), .is_turned = is_turned, .cases = cases};
}

Fact Ledger::by_cases(const std::array<Branch, 2>& branches, int depth) {
  transcript_.text() += " { uns";
  std::uint64_t cases = 0;
  for (const auto& [assumption, conclusion] : branches) {
    transcript_.cite(conclusion.step);
    transcript_.cite(assumption.step);
    cases |= conclusion.cases;
  }
  transcript_.text() += " }";
  const bool shares_its_bit = depth > 0 && Fact::bit_of(depth - 1) == Fact::bit_of(depth);
  if (!shares_its_bit) cases &= ~Fact::bit_of(depth);
  return {.step = transcript_.end_step(), .cases = cases};
}

Fact Ledger::assume(const Inequality& inequality, int depth, bool is_turned) {
  state(inequality, is_turned);
  transcript_.text() += " { asm }";
  return {.step = transcript_.end_step(), .is_turned = is_turned, .cases = Fact::bit_of(depth)};
}

Fact Ledger::appeal_to_solution(const Rational& objective) {
  std::string& text = transcript_.text();
  text += " L";
  append(text, objective);
  text += " OBJ { sol }";
  return {.step = transcript_.end_step(), .is_turned = true};
}

Fact Ledger::derive(const Inequality& inequality, Rule rule, const Premises& premises) {
  state(inequality);
  return by_sum(rule, premises);
}

Fact Ledger::contradict(const Premises& premises) {
  Fact fact = derive({{}, 1}, Rule::sum, premises);
  fact.is_contradiction = true;
  return fact;
}

Fact Ledger::reach_goal(const Premises& premises) {
  state_goal();
  return by_sum(Rule::sum, premises, is_maximum_);
}

Fact Ledger::join(const Inequality& inequality, const std::array<Branch, 2>& branches, int depth) {
  state(inequality);
  return by_cases(branches, depth);
}

Fact Ledger::join(const std::array<Branch, 2>& branches, int depth) {
  if (branches[0].conclusion.is_contradiction && branches[1].conclusion.is_contradiction) {
    Fact fact = join({{}, 1}, branches, depth);
    fact.is_contradiction = true;
    return fact;
  }
  state_goal();
  Fact fact = by_cases(branches, depth);
  fact.is_turned = is_maximum_;
  return fact;
}

}  // namespace gnomon::proving
