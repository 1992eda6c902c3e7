#include "proof/verify/steps.hpp"

#include <fmt/core.h>

#include <array>

#include "base/text/quoting.hpp"

namespace gnomon::vipr {

Steps::Steps(Tokens& tokens, const Problem& problem, std::optional<Rational> best)
    : tokens_(tokens),
      problem_(problem),
      best_(std::move(best)),
      index_(problem.constraints().size()),
      sums_(problem.model().variables.size()),
      is_summed_(sums_.size()) {
  for (const Linear& constraint : problem.constraints()) given_.push_back({constraint});
}

const Linear* Steps::check_next() {
  forget_the_unneeded();
  name_ = tokens_.word();
  Linear stated = problem_.read_constraint();
  assumptions_.clear();
  tokens_.expect("{");
  check_reason(stated);
  tokens_.expect("}");
  if (const std::string_view last_use = tokens_.word(); last_use != "-1")
    last_uses_.emplace(tokens_.natural(last_use), index_);
  tokens_.skip_line();  // SCIP adds remarks of its own.

  std::ranges::sort(assumptions_);
  const Indices distinct(assumptions_.begin(),
                         std::unique(assumptions_.begin(), assumptions_.end()));
  const Step& step = kept_[index_++] = {std::move(stated), distinct};
  return distinct.empty() ? &step.constraint : nullptr;
}

void Steps::forget_the_unneeded() {
  for (; !last_uses_.empty() && last_uses_.top().first < index_; last_uses_.pop())
    kept_.erase(last_uses_.top().second);
}

void Steps::refute(std::string_view cause) const {
  if (tokens_.is_at_end()) tokens_.damaged("the file ends too early");
  tokens_.refute(fmt::format("step {} ({}) fails: {}", index_, in_quotes(name_), cause));
}

const Steps::Step& Steps::recall(std::size_t index) const {
  if (index < given_.size()) return given_[index];
  const auto found = kept_.find(index);
  if (found != kept_.end()) return found->second;
  refute(fmt::format("it uses {}, which {}", index,
                     index < index_ ? "has had its last use" : "does not come before it"));
}

/// The step in hand takes on the assumptions of the one that it uses.
const Linear& Steps::use(std::size_t index, std::optional<std::size_t> dropped) {
  const Step& step = recall(index);
  for (const std::size_t assumption : step.assumptions) {
    if (assumption != dropped) assumptions_.push_back(assumption);
  }
  return step.constraint;
}

void Steps::check_reason(const Linear& stated) {
  const std::string_view reason = tokens_.word();
  if (reason == "asm") return assumptions_.push_back(index_);
  if (reason == "lin" || reason == "rnd") return check_sum(stated, reason == "rnd");
  if (reason == "uns") return check_split(stated);
  if (reason == "sol") return check_cutoff(stated);
  tokens_.unexpected(reason, "'asm', 'lin', 'rnd', 'uns' or 'sol'");
}

Linear Steps::read_sum() {
  const std::string_view size = tokens_.word();
  if (size == "weak" || size == "incomplete")
    tokens_.damaged("this step leaves out its multipliers; complete the certificate with viprcomp");
  Linear sum;
  FractionSum side;
  for (std::size_t left = tokens_.natural(size); left > 0; --left) {
    const std::size_t index = tokens_.natural();
    const Rational multiplier = tokens_.number();
    if (multiplier.sign() == 0) continue;
    const Linear& used = use(index);
    if (const int sense = used.sense * multiplier.sign(); sense != 0) {
      if (sum.sense == -sense)
        refute(fmt::format("its multiple of {} points the other way", index));
      sum.sense = sense;
    }
    side.add(multiplier, used.side);
    for (const auto& [j, coefficient] : used.form) {
      if (std::exchange(is_summed_[j], 1) == 0) summed_.push_back(j);
      if (coefficient.is_integer()) {
        sums_[j].add(coefficient.numerator(), multiplier);
      } else {
        sums_[j].add(coefficient, multiplier);
      }
    }
  }
  for (const std::size_t j : summed_) {
    if (Rational value = sums_[j].value(); value.sign() != 0)
      sum.form.push_back({j, std::move(value)});
    std::destroy_at(&sums_[j]);  // A sum cannot be assigned to.
    std::construct_at(&sums_[j]);
    is_summed_[j] = 0;
  }
  summed_.clear();
  std::ranges::sort(sum.form, {}, &Term::variable);
  sum.side = side.value();
  return sum;
}

void Steps::check_sum(const Linear& stated, bool rounds) {
  Linear sum = read_sum();
  if (rounds) {
    if (!is_whole(sum.form, problem_.model()))
      refute("it rounds a sum that need not be an integer");
    if (sum.sense != 0) sum.side = sum.sense > 0 ? sum.side.ceil() : sum.side.floor();
  }
  if (sum.implies(stated)) return;
  if (!same(sum.form, stated.form)) refute("its sum has other coefficients than it states");
  const char* const relation = sum.sense == 0 ? "=" : (sum.sense > 0 ? ">=" : "<=");
  refute(fmt::format("its sum is only proven {} {}", relation, sum.side.to_string()));
}

void Steps::check_split(const Linear& stated) {
  std::array<const Linear*, 2> cases{};
  for (const Linear*& assumed : cases) {
    const std::size_t conclusion = tokens_.natural();
    const std::size_t assumption = tokens_.natural();
    if (!use(conclusion, assumption).implies(stated))
      refute(fmt::format("it is not implied by {}", conclusion));
    assumed = &recall(assumption).constraint;
  }
  if (cases[0]->sense > 0) std::swap(cases[0], cases[1]);
  const auto [below, above] = cases;
  if (below->sense != -1 || above->sense != 1 || !same(below->form, above->form) ||
      !is_whole(below->form, problem_.model()) || !below->side.is_integer() ||
      above->side != below->side + 1) {
    refute("its cases are not a·x <= b and a·x >= b + 1 for an integer a·x and b");
  }
}

void Steps::check_cutoff(const Linear& stated) const {
  if (!best_) refute("it rests on a solution, and none is listed");
  const int direction = problem_.direction();
  const int least_gain = is_whole(problem_.objective(), problem_.model()) ? 1 : 0;
  const Linear better{problem_.objective(), -direction, *best_ - direction * least_gain};
  if (!better.implies(stated)) refute("it may cut off a solution that beats the listed ones");
}

}  // namespace gnomon::vipr
