// The paper's Figure 1, for any model with two variables.
#include <fmt/core.h>

#include <cmath>

#include "gnomon/error.hpp"
#include "io/emit/derivation_text.hpp"
#include "io/report/chart.hpp"

namespace gnomon::textbook {
namespace {

constexpr int reach = 6;
constexpr int cell = 32;
constexpr int margin = 64;
constexpr int side = 2 * reach * cell;

/// The part of a convex polygon on which the form is not negative.
std::vector<Point> clipped(const std::vector<Point>& polygon, const Affine& form) {
  std::vector<Point> result;
  for (std::size_t k = 0; k < polygon.size(); ++k) {
    const Point& from = polygon[k];
    const Point& to = polygon[(k + 1) % polygon.size()];
    if (form.at(from) >= 0) result.push_back(from);
    if (form.at(from).sign() * form.at(to).sign() >= 0) continue;
    const Rational share = form.at(from) / (form.at(from) - form.at(to));
    result.push_back({from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])});
  }
  return result;
}

class Picture {
 public:
  explicit Picture(const Point& middle) : centre_{nearest(middle[0]), nearest(middle[1])} {
    for (const auto& [across, up] : {std::pair{-1, -1}, {1, -1}, {1, 1}, {-1, 1}})
      frame_.push_back(at(across * reach, up * reach));
  }

  [[nodiscard]] std::string region(const Model& model) const {
    std::vector<Point> polygon = frame_;
    std::string lines;
    for (const auto& [form, kind, modulus] : region_of(relaxed(model)).conditions) {
      polygon = clipped(polygon, form);
      if (kind == Kind::zero) polygon = clipped(polygon, -form);
      if (form.size() > 0)
        lines += shape(clipped(clipped(frame_, form), -form), R"(fill="none" stroke="#8a94a0")");
    }
    return lines +
           shape(polygon, R"(fill="#0b5cad" fill-opacity=".15" stroke="#0b5cad" stroke-width="2")");
  }

  [[nodiscard]] std::string lattice(const Model& model) const {
    std::string text;
    for (int across = -reach; across <= reach; ++across) {
      for (int up = -reach; up <= reach; ++up) {
        const Point point = at(across, up);
        text += violations(model, point).empty() ? dot(point, R"(r="4" fill="#1b2430")")
                                                 : dot(point, R"(r="1.5" fill="#b5bcc5")");
      }
      if (across % 2 != 0) continue;
      const Point mark = at(across, across);
      text += fmt::format(
          R"(<text x="{:.0f}" y="{}" text-anchor="middle">{}</text><text x="{}" y="{:.0f}" text-anchor="end">{}</text>)"
          "\n",
          x(mark), margin + side + 22, mark[0].to_string(), margin - 12, y(mark) + 4,
          mark[1].to_string());
    }
    return text;
  }

  [[nodiscard]] std::string dot(const Point& point, std::string_view style) const {
    return fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" {}/>)"
                       "\n",
                       x(point), y(point), style);
  }

 private:
  [[nodiscard]] Point at(int across, int up) const {
    return {centre_[0] + across, centre_[1] + up};
  }
  [[nodiscard]] double x(const Point& point) const {
    return margin + cell * ((point[0] - centre_[0]).to_double() + reach);
  }
  [[nodiscard]] double y(const Point& point) const {
    return margin + cell * (reach - (point[1] - centre_[1]).to_double());
  }

  [[nodiscard]] std::string shape(const std::vector<Point>& polygon, std::string_view style) const {
    std::string points;
    for (const Point& point : polygon) points += fmt::format("{:.1f},{:.1f} ", x(point), y(point));
    return points.empty() ? ""
                          : fmt::format(R"(<polygon points="{}" {}/>)"
                                        "\n",
                                        points, style);
  }

  Point centre_;
  std::vector<Point> frame_;
};

}  // namespace

std::string region_svg(const Model& model, const Limits& limits) {
  if (model.variables.size() != 2)
    throw InputError("a picture is not supported unless the model has exactly two variables");
  const Solution integer = gnomon::solve(model, limits);
  const Solution linear = gnomon::solve(relaxed(model), limits);
  if (integer.status == Status::limit || linear.status == Status::limit)
    throw Unfinished(Stopped().what());
  const Picture picture(!integer.values.empty()
                            ? integer.values
                            : (linear.values.empty() ? Point(2) : linear.values));
  std::string marks;
  if (linear.status == Status::optimal)
    marks += picture.dot(linear.values, R"(r="4.5" fill="#fff" stroke="#b35900" stroke-width="2")");
  if (integer.status == Status::optimal)
    marks += picture.dot(integer.values, R"(r="9" fill="none" stroke="#1b2430" stroke-width="2")");
  const int size = side + 2 * margin;
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{0}" viewBox="0 0 {0} {0}" font-family="sans-serif" font-size="13">
<rect width="100%" height="100%" fill="#fff"/>
<text x="{1}" y="22" text-anchor="middle">Dots: solutions. Ringed: the optimum. Orange: the LP optimum.</text>
{2}{3}{4}<text x="{1}" y="{5}" text-anchor="middle">{6}</text>
<text x="20" y="{7}">{8}</text>
</svg>
)",
      size, size / 2, picture.region(model), picture.lattice(model), marks, size - 16,
      escaped(model.variables[0].name), margin - 14, escaped(model.variables[1].name));
}

}  // namespace gnomon::textbook
