#include "cuts/cut_loop.hpp"

#include <algorithm>
#include <cmath>

#include "cuts/separators.hpp"
#include "lp/scaling.hpp"

namespace gnomon {
namespace {

constexpr int most_rounds = 50;
constexpr int most_idle_rounds = 3;
constexpr int most_cuts_per_round = 100;
constexpr double most_parallelism = 0.9;

/// A round is idle if it adds less than this share of what all the rounds have gained.
constexpr double least_gain = 0.015;

/// Derives the deepest cuts that are not too long and not nearly parallel to a deeper one.
std::vector<Cut> select(std::vector<Draft> drafts, const CutSpace& space, Budget& budget,
                        std::vector<CutSplit>* splits = nullptr) {
  const int columns = count(space.program().columns);
  const int longest = 30 + columns / 10;
  std::erase_if(drafts, [&](const Draft& draft) { return count(draft.outline.normal) > longest; });
  std::ranges::stable_sort(drafts, std::greater(),
                           [](const Draft& draft) { return draft.outline.efficacy; });
  std::vector<Cut> chosen;
  PackedMatrix<double> normals;
  std::vector<double> direction(columns);
  for (const auto& [outline, derive] : drafts) {
    if (count(chosen) == most_cuts_per_round) break;
    for (const auto& [j, value] : outline.normal) direction[j] = value;
    bool is_new = true;
    for (int k = 0; k < count(chosen) && is_new; ++k) {
      double product = 0;
      for (const auto& [j, value] : normals[k]) product += value * direction[j];
      is_new = product <= most_parallelism;
    }
    for (const auto& entry : outline.normal) direction[entry.index] = 0;
    budget.spend(50 + normals.nonzeros());
    if (!is_new) continue;
    const std::optional<Knapsack> knapsack = derive(space, budget);
    std::optional<Cut> cut = knapsack ? space.cut(*knapsack) : std::nullopt;
    budget.spend(2 * Ticks{columns} + 100 * std::ssize(outline.normal));
    if (!cut || count(cut->entries) > longest) continue;
    normals.append(outline.normal);
    chosen.push_back(std::move(*cut));
    if (splits != nullptr) splits->push_back(space.split_of(*knapsack));
  }
  return chosen;
}

std::vector<double> column_values(const Relaxation& relaxation) {
  std::vector<double> values(relaxation.program().columns.size());
  for (int j = 0; j < count(values); ++j) values[j] = relaxation.value(j);
  return values;
}

class CutLoop {
 public:
  /// Cuts are movable if there are leeways to keep.
  CutLoop(std::unique_ptr<Relaxation>& relaxation, int model_rows, std::vector<Leeway>* leeways,
          Kernel kernel, Budget& budget)
      : relaxation_(relaxation),
        model_rows_(model_rows),
        leeways_(leeways),
        kernel_(kernel),
        budget_(budget) {
    if (leeways == nullptr) prober_.emplace(relaxation->program(), budget);
  }

  Verdict run(const Cutoff& cutoff, Witness* witness) {
    const double first_cost = relaxation_->cost();
    int idle_rounds = 0;
    // With very few integer columns, the whole tree is cheaper than many rounds.
    const auto integers = std::ranges::count_if(relaxation_->program().columns, &Column::integer);
    const auto rounds = std::min<std::ptrdiff_t>(most_rounds, 2 * integers);
    for (int round = 0; round < rounds && idle_rounds < most_idle_rounds; ++round) {
      if (relaxation_->exact()) break;
      const double cost_before = relaxation_->cost();
      std::vector<Cut> cuts = separate();
      if (cuts.empty()) break;
      renew(std::move(cuts));
      if (witness != nullptr) witness->check_rows(*relaxation_);
      if (const Verdict verdict = relaxation_->solve(cutoff); verdict != Verdict::open)
        return verdict;
      const double gain = Relaxation::gain(cost_before, relaxation_->cost());
      idle_rounds =
          gain > 1e-6 + least_gain * (relaxation_->cost() - first_cost) ? 0 : idle_rounds + 1;
    }
    if (count(relaxation_->program().rows) == model_rows_) return Verdict::open;
    renew({});
    return relaxation_->solve(cutoff);
  }

 private:
  std::vector<Cut> separate() {
    CutSpace space(relaxation_->program(), column_values(*relaxation_), leeways_ != nullptr);
    std::vector<Draft> drafts;
    separate_model_rows(space, model_rows_, budget_, drafts);
    if (prober_) separate_implications(space, *prober_, budget_, drafts);
    separate_tableau_rows(space, *relaxation_, budget_, drafts);
    return select(std::move(drafts), space, budget_);
  }

  /// Drops the slack cuts and adds the new ones, and goes on from the same basis.
  void renew(std::vector<Cut> cuts) {
    const Program& before = relaxation_->program();
    const int n = count(before.columns);
    const Basis old_basis = relaxation_->simplex().basis();
    Program program{before.columns, {}, before.offset, before.scale};
    Basis basis(old_basis.begin(), old_basis.begin() + n);
    std::vector<Leeway> leeways;
    for (int i = 0; i < count(before.rows); ++i) {
      if (i >= model_rows_ && old_basis[n + i] == Place::basic) continue;
      program.rows.push_back(before.rows[i]);
      basis.push_back(old_basis[n + i]);
      if (i >= model_rows_ && leeways_ != nullptr) leeways.push_back((*leeways_)[i - model_rows_]);
    }
    for (Cut& cut : cuts) {
      program.rows.push_back({std::move(cut.entries), {.upper = std::move(cut.limit)}});
      basis.push_back(Place::basic);
      if (leeways_ != nullptr) leeways.push_back(in_model_rows(cut.leeway, model_rows_, *leeways_));
    }
    relaxation_ = std::make_unique<Relaxation>(std::move(program), basis, budget_, kernel_);
    if (leeways_ != nullptr) *leeways_ = std::move(leeways);
  }

  std::unique_ptr<Relaxation>& relaxation_;
  int model_rows_;
  std::vector<Leeway>* leeways_;
  Kernel kernel_;
  Budget& budget_;
  std::optional<Prober> prober_;
};

}  // namespace

Verdict add_cuts(std::unique_ptr<Relaxation>& relaxation, int model_rows, const Cutoff& cutoff,
                 Kernel kernel, Budget& budget, Witness* witness) {
  return CutLoop(relaxation, model_rows, nullptr, kernel, budget).run(cutoff, witness);
}

SplitCuts separate_split_cuts(Relaxation& relaxation, int model_rows, Budget& budget) {
  CutSpace space(relaxation.program(), column_values(relaxation), true);
  std::vector<Draft> drafts;
  separate_model_rows(space, model_rows, budget, drafts);
  separate_tableau_rows(space, relaxation, budget, drafts);
  SplitCuts found;
  found.cuts = select(std::move(drafts), space, budget, &found.splits);
  return found;
}

Verdict add_movable_cuts(std::unique_ptr<Relaxation>& relaxation, std::vector<Leeway>& leeways,
                         Kernel kernel, Budget& budget) {
  const int model_rows = count(relaxation->program().rows) - count(leeways);
  return CutLoop(relaxation, model_rows, &leeways, kernel, budget).run({}, nullptr);
}

}  // namespace gnomon
