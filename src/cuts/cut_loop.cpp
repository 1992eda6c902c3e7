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

double norm(const SparseVector& entries) {
  double sum = 0;
  for (const Entry& entry : entries) sum += approximate(entry.value) * approximate(entry.value);
  return std::sqrt(sum);
}

/// The deepest cuts that are not too long and not nearly parallel to a deeper one.
std::vector<Cut> select(std::vector<Cut> cuts, int columns) {
  const int longest = 30 + columns / 10;
  std::erase_if(cuts, [&](const Cut& cut) { return count(cut.entries) > longest; });
  std::ranges::stable_sort(cuts, std::greater(), &Cut::efficacy);
  std::vector<Cut> chosen;
  std::vector<double> norms;
  std::vector<double> direction(columns);
  for (Cut& cut : cuts) {
    if (count(chosen) == most_cuts_per_round) break;
    const double length = norm(cut.entries);
    for (const auto& [j, value] : cut.entries) direction[j] = approximate(value) / length;
    bool is_new = true;
    for (int k = 0; k < count(chosen) && is_new; ++k) {
      double product = 0;
      for (const auto& [j, value] : chosen[k].entries) product += approximate(value) * direction[j];
      is_new = product <= most_parallelism * norms[k];
    }
    for (const Entry& entry : cut.entries) direction[entry.index] = 0;
    if (!is_new) continue;
    chosen.push_back(std::move(cut));
    norms.push_back(length);
  }
  return chosen;
}

std::vector<Cut> separate(Relaxation& relaxation, int model_rows, Prober& prober, Budget& budget) {
  const Program& program = relaxation.program();
  std::vector<double> values(program.columns.size());
  for (int j = 0; j < count(values); ++j) values[j] = relaxation.value(j);
  const CutSpace space(program, std::move(values));
  std::vector<Cut> cuts;
  separate_model_rows(space, model_rows, budget, cuts);
  separate_implications(space, prober, budget, cuts);
  separate_tableau_rows(space, relaxation, budget, cuts);
  return select(std::move(cuts), count(program.columns));
}

/// The relaxation without its slack cuts and with the new ones, from the same basis.
std::unique_ptr<Relaxation> renewed(Relaxation& old, int model_rows, std::vector<Cut> cuts,
                                    Kernel kernel, Budget& budget) {
  const Program& before = old.program();
  const int n = count(before.columns);
  const Basis old_basis = old.simplex().basis();
  Program program{before.columns, {}, before.offset, before.scale};
  Basis basis(old_basis.begin(), old_basis.begin() + n);
  for (int i = 0; i < count(before.rows); ++i) {
    if (i >= model_rows && old_basis[n + i] == Place::basic) continue;
    program.rows.push_back(before.rows[i]);
    basis.push_back(old_basis[n + i]);
  }
  for (Cut& cut : cuts) {
    program.rows.push_back({std::move(cut.entries), {.upper = std::move(cut.limit)}});
    basis.push_back(Place::basic);
  }
  return std::make_unique<Relaxation>(std::move(program), basis, budget, kernel);
}

}  // namespace

Verdict add_cuts(std::unique_ptr<Relaxation>& relaxation, int model_rows, const Cutoff& cutoff,
                 Kernel kernel, Budget& budget, Witness* witness) {
  const double first_cost = relaxation->cost();
  Prober prober(relaxation->program(), budget);
  int idle_rounds = 0;
  for (int round = 0; round < most_rounds && idle_rounds < most_idle_rounds; ++round) {
    if (relaxation->exact()) break;
    const double cost_before = relaxation->cost();
    std::vector<Cut> cuts = separate(*relaxation, model_rows, prober, budget);
    if (cuts.empty()) break;
    relaxation = renewed(*relaxation, model_rows, std::move(cuts), kernel, budget);
    if (witness != nullptr) witness->check_rows(*relaxation);
    if (const Verdict verdict = relaxation->solve(cutoff); verdict != Verdict::open) return verdict;
    const double gain = relaxation->cost() - cost_before;
    idle_rounds =
        gain > 1e-6 + least_gain * (relaxation->cost() - first_cost) ? 0 : idle_rounds + 1;
  }
  if (count(relaxation->program().rows) == model_rows) return Verdict::open;
  relaxation = renewed(*relaxation, model_rows, {}, kernel, budget);
  return relaxation->solve(cutoff);
}

}  // namespace gnomon
