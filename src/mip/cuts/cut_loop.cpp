#include "mip/cuts/cut_loop.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "base/control/counters.hpp"
#include "base/control/effort.hpp"
#include "mip/cuts/selection.hpp"
#include "mip/cuts/separators.hpp"

namespace gnomon {
namespace {

/// A separator, and when it next has a turn. One whose cuts do not bind rests for ever longer.
struct Family {
  Activity activity;
  std::function<void(Separation&)> separate;
  int next_round = 0;
  int rest = 1;

  // About the last round.
  Ticks ticks = 0;
  int binding = 0;
};

class CutLoop {
 public:
  /// Cuts are movable if there are RhsRates to keep.
  CutLoop(std::unique_ptr<Relaxation>& relaxation, int model_rows, std::vector<RhsRates>* cut_rates,
          const CutSettings& settings, Budget& budget)
      : relaxation_(relaxation),
        model_rows_(model_rows),
        cut_rates_(cut_rates),
        settings_(settings),
        budget_(budget),
        ages_(count(relaxation->program().rows) - model_rows) {
    enrol_families();
  }

  CutOutcome run(const Cutoff& cutoff) {
    const Ticks start = budget_.spent();
    std::vector<double> costs{relaxation_->cost()};
    CutOutcome outcome;
    // With very few integer columns, the whole tree is cheaper than many rounds.
    const auto integers = std::ranges::count_if(relaxation_->program().columns, &Column::integer);
    for (; round_ < 2 * integers && !relaxation_->exact(); ++round_) {
      outcome.verdict = play_round(cutoff);
      if (outcome.verdict != Verdict::open) return outcome;
      costs.push_back(relaxation_->cost());
      const double earlier = costs[std::max(0, count(costs) - 1 - effort::late_rounds)];
      outcome.late_gain = sources_.empty() ? 0 : Relaxation::gain(earlier, costs.back());
      if (sources_.empty()) break;
      const Ticks spent = budget_.spent() - start;
      const bool is_promising = outcome.is_promising(cutoff.hint() - costs.back());
      if (is_promising && spent < settings_.patience && round_ < effort::most_patient_cut_rounds)
        continue;
      if (!is_promising && settings_.allowance &&
          spent > *settings_.allowance * (cutoff ? 1 : effort::blind_cut_allowances))
        break;
      const double least_gain =
          off_bound + effort::least_late_share * (costs.back() - costs.front());
      if (count(costs) > effort::late_rounds &&
          (outcome.late_gain <= least_gain || round_ >= effort::most_cut_rounds))
        break;
    }
    if (count(relaxation_->program().rows) > model_rows_) {
      renew({}, 0);
      outcome.verdict = relaxation_->solve(cutoff);
    }
    return outcome;
  }

 private:
  void enrol_families() {
    const CutFamilies& wanted = settings_.families;
    const Program& program = relaxation_->program();
    if (wanted.model_rows) families_.push_back({Activity::row_cuts, separate_model_rows});
    if (wanted.implications) {
      prober_.emplace(program, budget_);
      families_.push_back(
          {Activity::clique_cuts, [this, cliques = Cliques(program)](Separation& separation) {
             separate_implications(separation, *prober_, cliques);
           }});
    }
    if (wanted.paths) {
      families_.push_back(
          {Activity::path_cuts, [switches = find_switches(program)](Separation& separation) {
             separate_paths(separation, switches);
           }});
    }
    if (wanted.parities) families_.push_back({Activity::zero_half_cuts, separate_parities});
    if (wanted.tableau_rows) {
      families_.push_back({Activity::gomory_cuts, [this](Separation& separation) {
                             separate_tableau_rows(separation, *relaxation_);
                           }});
    }
  }

  Verdict play_round(const Cutoff& cutoff) {
    const Ticks start = budget_.spent();
    std::vector<Cut> cuts = separate();
    const auto is_resting = [&](const Family& family) { return family.next_round > round_; };
    if (cuts.empty() && std::ranges::any_of(families_, is_resting)) {
      for (Family& family : families_) family.next_round = is_resting(family) ? round_ : round_ + 1;
      cuts = separate();
    }
    if (cuts.empty()) return Verdict::open;
    renew(std::move(cuts), effort::oldest_slack_cut);
    if (settings_.witness != nullptr) settings_.witness->check_rows(*relaxation_);
    const Verdict verdict = relaxation_->solve(cutoff);
    judge_families(budget_.spent() - start);
    return verdict;
  }

  std::vector<Cut> separate() {
    CutSpace space(relaxation_->program(), relaxation_->values(), cut_rates_ != nullptr);
    Separation separation(space, model_rows_, budget_);
    std::vector<int> family_of_draft;
    for (int k = 0; k < count(families_); ++k) {
      const Ticks before = budget_.spent();
      if (families_[k].next_round <= round_) {
        const Measurement measurement(budget_, families_[k].activity);
        families_[k].separate(separation);
      }
      families_[k].ticks = budget_.spent() - before;
      family_of_draft.resize(separation.drafts().size(), k);
    }
    std::vector<Cut> cuts;
    sources_.clear();
    for (Selected& one : select_cuts(separation)) {
      cuts.push_back(std::move(one.cut));
      sources_.push_back(family_of_draft[one.draft]);
      Measurement::credit(budget_, families_[sources_.back()].activity);
    }
    return cuts;
  }

  void judge_families(Ticks round_ticks) {
    const Program& program = relaxation_->program();
    const int first = count(program.columns) + count(program.rows) - count(sources_);
    Ticks binding = 0;
    for (Family& family : families_) family.binding = 0;
    for (int k = 0; k < count(sources_); ++k) {
      if (relaxation_->simplex().is_basic(first + k)) continue;
      ++families_[sources_[k]].binding;
      ++binding;
    }
    for (Family& family : families_) {
      if (family.next_round > round_) continue;
      if (effort::most_work_per_use * family.binding * round_ticks > binding * family.ticks ||
          effort::negligible_work * family.ticks < round_ticks) {
        family.rest = 1;
      } else {
        family.next_round = round_ + 1 + family.rest;
        family.rest *= 2;
      }
    }
  }

  /// Drops the cuts that are older than this, adds the new ones, and goes on from the same basis.
  void renew(std::vector<Cut> cuts, int oldest) {
    const Program& before = relaxation_->program();
    const int n = count(before.columns);
    const Basis old_basis = relaxation_->simplex().basis();
    Program program{before.columns, {}, before.offset, before.scale};
    Basis basis(old_basis.begin(), old_basis.begin() + n);
    std::vector<RhsRates> cut_rates;
    std::vector<int> ages;
    for (int i = 0; i < count(before.rows); ++i) {
      if (i >= model_rows_) {
        const int age = old_basis[n + i] == Place::basic ? ages_[i - model_rows_] + 1 : 0;
        if (age > oldest) continue;
        ages.push_back(age);
        if (cut_rates_ != nullptr) cut_rates.push_back((*cut_rates_)[i - model_rows_]);
      }
      program.rows.push_back(before.rows[i]);
      basis.push_back(old_basis[n + i]);
    }
    for (Cut& cut : cuts) {
      ages.push_back(0);
      program.rows.push_back({std::move(cut.entries), {.upper = std::move(cut.limit)}});
      basis.push_back(Place::basic);
      if (cut_rates_ != nullptr)
        cut_rates.push_back(in_model_rows(cut.rhs_rates, model_rows_, *cut_rates_));
    }
    ages_ = std::move(ages);
    relaxation_ =
        std::make_unique<Relaxation>(std::move(program), basis, budget_, settings_.kernel);
    if (cut_rates_ != nullptr) *cut_rates_ = std::move(cut_rates);
  }

  std::unique_ptr<Relaxation>& relaxation_;
  int model_rows_;
  std::vector<RhsRates>* cut_rates_;
  CutSettings settings_;
  Budget& budget_;
  std::vector<Family> families_;
  std::optional<Prober> prober_;
  int round_ = 0;
  std::vector<int> ages_;     ///< By cut: the rounds for which it has been slack.
  std::vector<int> sources_;  ///< By cut of the last round: its family.
};

}  // namespace

bool CutOutcome::is_promising(double gap) const {
  return late_gain > effort::least_gap_share * gap;
}

CutOutcome add_cuts(std::unique_ptr<Relaxation>& relaxation, int model_rows, const Cutoff& cutoff,
                    const CutSettings& settings, Budget& budget) {
  assert(relaxation->program().is_boxed() && model_rows <= count(relaxation->program().rows));
  return CutLoop(relaxation, model_rows, nullptr, settings, budget).run(cutoff);
}

SplitCuts separate_split_cuts(Relaxation& relaxation, int model_rows, Budget& budget) {
  CutSpace space(relaxation.program(), relaxation.values(), true);
  Separation separation(space, model_rows, budget);
  separate_model_rows(separation);
  separate_tableau_rows(separation, relaxation);
  SplitCuts found;
  for (Selected& one : select_cuts(separation)) {
    found.cuts.push_back(std::move(one.cut));
    found.splits.push_back(space.split_of(one.knapsack));
  }
  return found;
}

Verdict add_movable_cuts(std::unique_ptr<Relaxation>& relaxation, std::vector<RhsRates>& cut_rates,
                         Kernel kernel, Budget& budget) {
  const int model_rows = count(relaxation->program().rows) - count(cut_rates);
  const CutFamilies roundings{.implications = false, .paths = false, .parities = false};
  return CutLoop(relaxation, model_rows, &cut_rates, {kernel, roundings}, budget).run({}).verdict;
}

}  // namespace gnomon
