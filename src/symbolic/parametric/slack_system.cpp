#include "symbolic/parametric/slack_system.hpp"

#include <algorithm>
#include <numeric>

#include "base/lattice/quick_hermite.hpp"

namespace gnomon {
namespace {

Affine combination_of(const Vector& coefficients, const std::vector<Affine>& forms) {
  Affine sum;
  for (std::size_t k = 0; k < forms.size(); ++k) sum.add(coefficients[k], forms[k]);
  return sum;
}

Integer inner_product(const Vector& a, const Vector& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), Integer());
}

/// A basis of the integer directions, less those along which no row changes. With none of those it
/// is the identity.
Matrix directions_that_matter(const Matrix& rows, std::size_t size, Budget& budget) {
  // Bounds alone show that most often.
  std::vector<bool> has_bound(size);
  for (const Vector& row : rows) {
    if (const SparseVector entries = sparse(row); entries.size() == 1)
      has_bound[entries.front().index] = true;
  }
  if (std::ranges::count(has_bound, true) == std::ssize(has_bound)) return identity(size);
  auto [echelon, basis] = quick_hermite_form(transposed(rows, size), budget);
  const auto rank =
      std::ranges::count_if(echelon, [](const Vector& line) { return !sparse(line).empty(); });
  basis.resize(rank);
  return basis.size() == size ? identity(size) : basis;
}

}  // namespace

SlackSystem slack_system(Region region, const std::vector<std::size_t>& parameters,
                         const Affine& cost, Budget& budget) {
  const std::size_t original_unknowns = region.integer.size();
  const auto is_parameter = [&](std::size_t j) {
    return std::ranges::find(parameters, j) != parameters.end();
  };
  SlackSystem system;
  std::vector<std::size_t> others;
  for (const std::size_t j : parameters) system.context.add_unknown(region.integer[j]);
  for (std::size_t j = 0; j < original_unknowns; ++j) {
    if (!is_parameter(j)) others.push_back(j);
  }
  for (Condition& condition : region.conditions) {
    if (condition.kind != Kind::multiple ||
        std::ranges::none_of(others, [&](std::size_t j) { return condition.form.uses(j); }))
      continue;
    others.push_back(region.add_unknown(true));
    condition = {condition.form - Affine::unknown(others.back(), condition.modulus), Kind::zero};
  }

  Matrix rows;
  for (const auto& [form, kind, modulus] : region.conditions) {
    Affine offset(form.constant);
    for (std::size_t k = 0; k < parameters.size(); ++k)
      offset.set(k, form.coefficient(parameters[k]));
    Vector row;
    for (const std::size_t j : others) row.push_back(form.coefficient(j).numerator());
    if (sparse(row).empty()) {
      system.context.conditions.push_back({std::move(offset), kind, modulus});
      continue;
    }
    rows.push_back(std::move(row));
    system.offsets.push_back(std::move(offset));
    system.whole.push_back(kind == Kind::zero ? Interval::point(0) : Interval{.lower = 0});
  }

  const Matrix basis = directions_that_matter(rows, others.size(), budget);
  if (basis.size() == others.size()) {
    system.rows = std::move(rows);
  } else if (!basis.empty()) {
    system.rows = product(rows, transposed(basis, others.size()));
  }

  system.unknowns.resize(region.integer.size());
  for (std::size_t k = 0; k < parameters.size(); ++k)
    system.unknowns[parameters[k]] = Affine::unknown(k);
  Point costs(basis.size());
  for (std::size_t k = 0; k < basis.size(); ++k) {
    for (std::size_t j = 0; j < others.size(); ++j) {
      system.unknowns[others[j]].set(parameters.size() + k, basis[k][j]);
      costs[k] += cost.coefficient(others[j]) * basis[k][j];
    }
  }
  system.unknowns.resize(original_unknowns);
  system.costs = primitive(costs);
  return system;
}

Integer Triangle::trials(const SlackBox& box) const {
  Integer total = 1;
  for (std::size_t k = 0; k < pivots.size(); ++k)
    total *= ceil_div(box[pivots[k]].width() + 1, moduli[k]);
  return total;
}

Triangle triangle_of(const SlackSystem& system, const SlackBox& box, Budget& budget) {
  std::vector<std::size_t> finite;
  for (std::size_t i = 0; i < box.size(); ++i) {
    if (box[i].upper) finite.push_back(i);
  }
  std::ranges::stable_sort(finite, {}, [&](std::size_t i) { return box[i].width(); });
  Matrix rows;
  for (const std::size_t i : finite) rows.push_back(system.rows[i]);
  auto [echelon, transform] = quick_hermite_form(transposed(rows, system.dimension()), budget);
  Triangle triangle{{}, std::move(transform), {}};
  for (const Vector& line : echelon) {
    const SparseVector entries = sparse(line);
    if (entries.empty()) break;
    triangle.pivots.push_back(finite[entries.front().index]);
    triangle.moduli.push_back(entries.front().value);
  }
  return triangle;
}

FormulaPiece piece_of(const SlackSystem& system, const SlackBox& box, const Triangle& triangle) {
  FormulaPiece piece;
  std::vector<Affine> z;
  for (std::size_t k = 0; k < triangle.pivots.size(); ++k) {
    const std::size_t row = triangle.pivots[k];
    const Integer& modulus = triangle.moduli[k];
    Affine rest = system.offsets[row];
    for (std::size_t j = 0; j < k; ++j)
      rest.add(inner_product(system.rows[row], triangle.transform[j]), z[j]);
    Affine slack(*box[row].lower);
    if (!box[row].is_point()) {
      slack = Affine::unknown(system.parameters() + piece.auxiliaries.size());
      piece.auxiliaries.push_back(
          {*box[row].lower, *box[row].upper, modulus == 1 ? Affine() : rest, modulus});
    } else if (modulus > 1) {
      piece.conditions.push_back({slack - rest, Kind::multiple, modulus});
    }
    z.push_back((slack - rest) * Rational(1, modulus));
  }

  std::vector<Affine> x;
  for (const Vector& column : transposed(triangle.transform, system.dimension()))
    x.push_back(combination_of(column, z));
  for (std::size_t i = 0; i < box.size(); ++i) {
    if (std::ranges::find(triangle.pivots, i) != triangle.pivots.end()) continue;
    const Affine slack = system.offsets[i] + combination_of(system.rows[i], x);
    piece.conditions.push_back({slack});
    if (box[i].upper) piece.conditions.push_back({Affine(*box[i].upper) - slack});
  }
  for (const Affine& unknown : system.unknowns) {
    Affine value(unknown.constant);
    for (std::size_t j = 0; j < unknown.size(); ++j) {
      value.add(unknown.coefficient(j),
                j < system.parameters() ? Affine::unknown(j) : x[j - system.parameters()]);
    }
    piece.solution.push_back(std::move(value));
  }
  return piece;
}

}  // namespace gnomon
