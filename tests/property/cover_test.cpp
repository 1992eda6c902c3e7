// The cover of leaves and the lines that the parametric search prunes by, against enumeration.
#include <algorithm>

#include "mip/search/leaf_cover.hpp"
#include "model/encoding.hpp"
#include "sensitivity/curve/rounded_envelope.hpp"
#include "support/enumeration.hpp"
#include "support/helpers.hpp"
#include "support/random_models.hpp"

namespace gnomon::test {
namespace {

bool lies_in(const Point& point, const Path& path) {
  for (const Decision* step = path.get(); step != nullptr; step = step->parent.get()) {
    const auto& [j, side, bound] = step->change;
    if (side == Side::lower ? point[j] < bound : point[j] > bound) return false;
  }
  return true;
}

TEST(CoverProperty, EachSolutionOfAMovedModelLiesInOneLeafAboveItsLine) {
  std::size_t most_leaves = 0;
  for (const int seed : seeds(12)) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Model model = tight_knapsacks(random, 9);
    const Encoding encoding(model);
    const Program& program = encoding.program();
    const LeafCover::Growth growth{
        program.cost_of(encoding.objective(best_by_enumeration(model, 1).value()))};
    Budget budget;
    LeafCover cover(program, count(program.rows), slack_basis(program), budget);
    cover.grow(growth, {}, budget);
    const std::size_t first_leaves = cover.leaves().size();
    cover.restart(1000, growth, {}, budget);
    ASSERT_LE(cover.leaves().size(), first_leaves);
    most_leaves = std::max(most_leaves, cover.leaves().size());

    const int row = random.between(0, count(program.rows) - 1);
    const int sign = random.one_in(3) ? -1 : 1;
    const int t = random.between(0, 300);
    Model moved = model;
    moved.constraints[row].rhs += encoding.row_unit(row) * sign * t;
    const std::vector<RowRates> move{{row, {0, static_cast<double>(sign)}}};
    for_each_solution(moved, 1, [&](const std::vector<Rational>& values) {
      const Point point = encoding.encode(values);
      const auto holds = [&](const LeafCover::Leaf& leaf) { return lies_in(point, leaf.path); };
      ASSERT_EQ(std::ranges::count_if(cover.leaves(), holds), 1);
      const DualBound& bound = std::ranges::find_if(cover.leaves(), holds)->bound;
      const auto [base, slope] = bound.along(move);
      ASSERT_LE(exactly(base) + exactly(slope) * t, bound.is_ray ? 0 : program.cost_at(point));
    });
  }
  EXPECT_GT(most_leaves, 1);
}

TEST(CoverProperty, DoublesDoubtWhereverALineBeatsTheEnvelopeAndLittleMore) {
  for (const int seed : seeds(2000)) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Axis axis{random.one_in(2)};
    const auto thirds = [&](int low, int high) { return Rational(random.between(low, high), 3); };
    Envelope envelope(axis);
    for (int k = 0; k < 4; ++k) {
      const Span span{axis.after(thirds(-9, 30)), axis.before(thirds(20, 70))};
      envelope.insert({span, {thirds(-20, 20), thirds(-3, 3)}, nullptr});
    }
    const Span range = axis.closed(0, 20);
    const RoundedEnvelope rounded(envelope, range, [](const Line& cost) { return cost; });
    const SafeLine line{random.between(-20, 20) / 3.0, random.between(-3, 3) / 3.0};
    const Line exact{exactly(line.base), exactly(line.slope)};
    const Span span{axis.before(thirds(0, 50)), range.end};

    const Span beaten = envelope.first_beaten(span, exact);
    const Span doubt = rounded.first_open(span, line);
    ASSERT_TRUE(beaten.is_empty() || (!doubt.is_empty() && doubt.begin <= beaten.begin));
    const Span near = envelope.first_beaten(span, exact - Line{Rational(1, 1'000'000)});
    ASSERT_TRUE(doubt.is_empty() || (!near.is_empty() && near.begin <= doubt.begin));

    const Span feasible = axis.where_positive(span, Line{} - exact, true);
    const Span left = left_by_ray(span, line, axis);
    ASSERT_TRUE(feasible.is_empty() || feasible.within(left) == feasible);
  }
}

TEST(Path, OfAMillionDecisionsIsFreedAndLeavesWhatOthersHold) {
  Path path;
  Path half;
  for (int depth = 1; depth <= 1'000'000; ++depth) {
    path = extended(path, {0, Side::lower, depth});
    if (depth == 500'000) half = path;
  }
  path.reset();
  EXPECT_EQ(half.use_count(), 1);
  EXPECT_EQ(half->parent->change.bound, 499'999);
}

}  // namespace
}  // namespace gnomon::test
