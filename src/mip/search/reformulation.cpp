#include "mip/search/reformulation.hpp"

#include <algorithm>
#include <cassert>

#include "base/control/effort.hpp"
#include "base/lattice/sublattice.hpp"
#include "mip/lp/relaxation.hpp"

namespace gnomon {
namespace {

/// The weights are only a guide, and short ones keep the exact algebra quick.
constexpr int weight_precision_bits = 4;

/// Linear forms in the integer columns, each with its proven range over the relaxation.
struct Forms {
  Matrix coefficients;
  std::vector<Interval> ranges;

  void add(Vector form, Interval range) {
    coefficients.push_back(std::move(form));
    ranges.push_back(std::move(range));
  }
};

class Surveyor {
 public:
  Surveyor(Program& program, Kernel kernel, Budget& budget)
      : program_(program),
        relaxation_(program, budget, kernel),
        place_(program.columns.size(), -1) {
    for (int j = 0; j < count(program.columns); ++j) {
      if (!program.columns[j].integer) continue;
      place_[j] = count(integer_columns);
      integer_columns.push_back(j);
    }
  }

  /// Measures every bound and row, and tightens it to its range. Returns false if one is empty.
  bool survey() {
    for (const int j : integer_columns) {
      if (!measure({{j, 1}}, program_.columns[j].bounds)) return false;
    }
    for (Row& row : program_.rows) {
      SparseVector part = row.entries;
      std::erase_if(part, [&](const Entry& entry) { return place_[entry.index] < 0; });
      Interval unknown;
      if (!part.empty() && !measure(part, part == row.entries ? row.sides : unknown)) return false;
    }
    return std::ranges::all_of(forms_free_of_continuous_columns(mixed_bands()),
                               [&](const SparseVector& form) {
                                 Interval unknown;
                                 return measure(form, unknown);
                               });
  }

  std::vector<int> integer_columns;
  Forms fixed;
  Forms varying;

 private:
  /// Each mixed row and each continuous column, with its range over the relaxation. One side and a
  /// ceiling on the cost can make a band as thin as two sides do. The ranges are only a guide.
  Program mixed_bands() {
    Program bands{program_.columns, {}};
    for (const Row& row : program_.rows) {
      if (!program_.is_integral(row.entries)) bands.rows.push_back(row);
    }
    for (int j = 0; j < count(program_.columns); ++j) {
      if (!program_.columns[j].integer)
        bands.rows.push_back({{{j, 1}}, program_.columns[j].bounds});
    }
    if (count(bands.rows) > effort::most_mixed_rows) return program_;
    for (auto& [form, sides] : bands.rows) {
      for (const int sign : {1, -1}) {
        if (sides.is_point()) break;
        relaxation_.set_costs(scaled(form, sign));
        if (relaxation_.solve() == Verdict::infeasible) return program_;
        sides.intersect(Interval{.lower = from_grains(relaxation_.bound()).floor()}.times(sign));
      }
    }
    return bands;
  }

  bool measure(const SparseVector& form, Interval& range) {
    for (const int sign : {1, -1}) {
      if (range.is_point()) break;
      relaxation_.set_costs(scaled(form, sign));
      if (relaxation_.solve() == Verdict::infeasible) return false;
      range.intersect(Interval{.lower = from_grains(relaxation_.bound()).ceil()}.times(sign));
    }
    if (range.is_empty()) return false;
    Vector dense(integer_columns.size());
    for (const auto& [j, value] : form) dense[place_[j]] = value;
    (range.is_point() ? fixed : varying).add(std::move(dense), range);
    return true;
  }

  Program& program_;
  Relaxation relaxation_;
  std::vector<int> place_;
};

/// Scales each form so that all have about the same width.
void equalise_widths(Forms& forms) {
  Integer widest;
  for (const Interval& range : forms.ranges) widest = std::max(widest, range.width());
  const Integer common = widest * (1 << weight_precision_bits);
  for (int i = 0; i < count(forms.ranges); ++i) {
    const Integer weight = floor_div(common, forms.ranges[i].width());
    for (Integer& value : forms.coefficients[i]) value *= weight;
    forms.ranges[i] = forms.ranges[i].times(weight);
  }
}

/// Bounds on the coordinates of the lattice's points. `images` has the forms' values on each basis
/// vector, and its pseudo-inverse gets a coordinate back from the forms.
std::vector<Interval> coordinate_box(const Sublattice& lattice, const Matrix& images,
                                     const Forms& forms) {
  const auto [inverse, denominator] =
      solve_linear(product(images, transposed(images, forms.ranges.size())), images);
  Program by_form;
  for (int i = 0; i < count(forms.ranges); ++i) {
    const Integer at_origin = dot(sparse(forms.coefficients[i]), lattice.origin);
    by_form.columns.push_back({.bounds = forms.ranges[i].plus(-at_origin)});
  }
  std::vector<Interval> box;
  for (const Vector& row : inverse) {
    box.push_back(by_form.range_of(sparse(row)).divided_inward(denominator));
  }
  return box;
}

bool is_coordinate_vector(const Vector& vector) {
  return std::ranges::count(vector, Integer()) == std::ssize(vector) - 1;
}

}  // namespace

std::vector<SparseVector> forms_free_of_continuous_columns(const Program& program) {
  struct Band {
    SparseVector form;
    Integer width;
  };
  std::vector<Band> bands;
  for (const Row& row : program.rows) {
    if (row.sides.is_finite() && !program.is_integral(row.entries))
      bands.push_back({row.entries, row.sides.width()});
  }
  if (count(bands) > effort::most_mixed_rows) return {};
  for (int j = 0; j < count(program.columns); ++j) {
    if (program.columns[j].integer) continue;
    const auto with_column =
        std::stable_partition(bands.begin(), bands.end(),
                              [&](const Band& band) { return coefficient(band.form, j) == 0; });
    if (with_column == bands.end()) continue;
    const auto reach = [&](const Band& band) {
      return Rational(band.width, abs(coefficient(band.form, j)));
    };
    std::iter_swap(bands.end() - 1, std::ranges::min_element(with_column, bands.end(), {}, reach));
    const Band pivot = std::move(bands.back());
    bands.pop_back();
    for (Band& band : bands) {
      const Integer a = coefficient(pivot.form, j);
      const Integer b = coefficient(band.form, j);
      if (b == 0) continue;
      const Integer unit = gcd(a, b);
      const Integer own = floor_div(a, unit);
      const Integer other = floor_div(-b, unit);
      band = {combination(own, band.form, other, pivot.form),
              abs(own) * band.width + abs(other) * pivot.width};
    }
  }
  std::vector<SparseVector> forms;
  for (Band& band : bands) {
    if (!band.form.empty()) forms.push_back(std::move(band.form));
  }
  return forms;
}

Reformulation reformulate(Reduction& reduction, const Techniques& techniques, Budget& budget) {
  assert(reduction.program.is_boxed());
  Surveyor surveyor(reduction.program, techniques.kernel, budget);
  if (!surveyor.survey()) return Reformulation::empty;
  const std::size_t dimension = surveyor.integer_columns.size();
  const Ticks algebra_ticks = 10 * static_cast<Ticks>(dimension * dimension * dimension);

  Vector sides;
  for (const Interval& range : surveyor.fixed.ranges) sides.push_back(*range.lower);
  std::optional<Sublattice> lattice =
      integer_solutions(surveyor.fixed.coefficients, sides, dimension);
  budget.spend(algebra_ticks);
  if (!lattice) return Reformulation::empty;

  std::vector<Interval> box;
  if (!lattice->basis.empty()) {
    Forms& forms = surveyor.varying;
    equalise_widths(forms);
    const Matrix images = product(lattice->basis, transposed(forms.coefficients, dimension));
    const Matrix transform = lll_transform(images);
    budget.spend(algebra_ticks);
    lattice->basis = product(transform, lattice->basis);
    if (std::ranges::all_of(lattice->basis, is_coordinate_vector)) return Reformulation::useless;
    box = coordinate_box(*lattice, product(transform, images), forms);
    budget.spend(algebra_ticks);
  }
  if (std::ranges::any_of(box, &Interval::is_empty)) return Reformulation::empty;

  substitute(reduction, {surveyor.integer_columns, lattice->origin, lattice->basis});
  std::vector<Column>& columns = reduction.program.columns;
  Vector centre(columns.size());
  for (int k = 0, j = count(columns) - count(box); k < count(box); ++k, ++j) {
    columns[j].bounds = box[k];
    centre[j] = floor_div(*box[k].lower + *box[k].upper, 2);
  }
  translate(reduction, std::move(centre));
  assert(reduction.program.is_boxed());
  return Reformulation::done;
}

}  // namespace gnomon
