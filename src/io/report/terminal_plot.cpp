#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "io/report/chart.hpp"
#include "io/report/wording.hpp"

namespace gnomon {
namespace {

constexpr int plot_height = 12;
constexpr int widest_plot = 72;

int cell_at(double share, int cells) {
  return std::clamp(static_cast<int>(std::lround(share * (cells - 1))), 0, cells - 1);
}

}  // namespace

std::string terminal_plot(const Subject& subject, int width, Numerals& numerals) {
  Chart chart = chart_of(subject);
  if (chart.strokes.empty()) return "";
  Rational lowest = chart.strokes.front().first;
  Rational highest = lowest;
  const std::array layers{std::pair{&chart.bound_strokes, '.'}, std::pair{&chart.strokes, '*'}};
  for (const auto& [strokes, mark] : layers) {
    for (const Stroke& stroke : *strokes) {
      lowest = std::min({lowest, stroke.first, stroke.last});
      highest = std::max({highest, stroke.first, stroke.last});
    }
  }
  const int height = lowest == highest ? 1 : plot_height;
  chart.bottom = lowest;
  chart.top = lowest == highest ? highest + 1 : highest;
  std::vector<std::string> labels(height);
  labels.front() = numerals.brief(lowest);
  labels.back() = numerals.brief(highest);
  const int margin = static_cast<int>(std::max(labels.front().size(), labels.back().size())) + 2;
  const int columns = std::clamp(width - margin - 2, 20, widest_plot);

  std::vector<std::string> grid(height, std::string(columns, ' '));
  const auto draw = [&](const Stroke& stroke, char mark) {
    const int first = cell_at(chart.across(stroke.from), columns);
    const int last = cell_at(chart.across(stroke.to), columns);
    for (int x = first; x <= last; ++x) {
      const double along = first == last ? 0 : static_cast<double>(x - first) / (last - first);
      grid[cell_at(std::lerp(chart.upward(stroke.first), chart.upward(stroke.last), along), height)]
          [x] = mark;
    }
  };
  for (const auto& [strokes, mark] : layers) {
    for (const Stroke& stroke : *strokes) draw(stroke, mark);
  }
  const int today = cell_at(chart.across(subject.today), columns);
  if (const Curve::Value value = subject.curve.at(subject.today); value.status == Status::optimal) {
    grid[cell_at(chart.upward(value.objective), height)][today] = 'O';
  }

  std::string text;
  for (int y = height - 1; y >= 0; --y) {
    grid[y].erase(grid[y].find_last_not_of(' ') + 1);
    text += fmt::format("{:>{}} |{}\n", labels[y], margin, grid[y]);
  }
  std::string axis(columns, '-');
  axis[today] = '^';
  const std::string left = numerals.brief(chart.left);
  return text + fmt::format("{:>{}} +{}\n{:>{}}  {}{:>{}}\n{:>{}}  ^ is today, {}\n", "", margin,
                            axis, "", margin, left, numerals.brief(chart.right),
                            std::max(0, columns - static_cast<int>(left.size())), "", margin,
                            numerals.brief(subject.today) +
                                (subject.bound ? "; * is attained and . is the bound" : ""));
}

}  // namespace gnomon
