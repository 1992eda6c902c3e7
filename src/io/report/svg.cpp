#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/number/decimal.hpp"
#include "io/report/chart.hpp"
#include "io/report/wording.hpp"

namespace gnomon {
namespace {

constexpr double plot_left = 76;
constexpr double plot_right = svg_width - 14;
constexpr double plot_top = 34;
constexpr double plot_bottom = svg_height - 44;
constexpr int title_height = 24;

class Drawing {
 public:
  explicit Drawing(const Subject& subject) : subject_(subject), chart_(chart_of(subject)) {}

  [[nodiscard]] std::string draw(int y_offset) const {
    return fmt::format(
        R"(<svg class="chart" y="{}" width="{}" height="{}" viewBox="0 0 {} {}" role="img" aria-label="The optimum against {}" )"
        R"(data-left="{}" data-right="{}" data-bottom="{}" data-top="{}" data-box="{} {} {} {}">)"
        "\n{}{}{}{}{}{}</svg>\n",
        y_offset, svg_width, svg_height, svg_width, svg_height, escaped(subject_.name),
        chart_.left.to_string(), chart_.right.to_string(), chart_.bottom.to_string(),
        chart_.top.to_string(), plot_left, plot_right, plot_bottom, plot_top, bands(), axes(),
        between_edges() + path(chart_.bound_strokes, "bound") + path(chart_.lp_strokes, "lp"),
        path(chart_.strokes, "curve"), corners() + today(), key());
  }

 private:
  [[nodiscard]] double x(const Rational& b) const {
    return std::lerp(plot_left, plot_right, std::clamp(chart_.across(b), 0.0, 1.0));
  }
  [[nodiscard]] double y(const Rational& value) const {
    return std::lerp(plot_bottom, plot_top, chart_.upward(value));
  }

  [[nodiscard]] std::string band(double from, double to, std::string_view kind,
                                 std::string_view label) const {
    std::string text =
        fmt::format(R"(<rect class="{}" x="{:.1f}" y="{}" width="{:.1f}" height="{}"/>)"
                    "\n",
                    kind, from, plot_top, to - from, plot_bottom - plot_top);
    if (to - from < 4.6 * static_cast<double>(label.size())) return text;
    return text +
           fmt::format(R"(<text class="note" x="{:.1f}" y="{}" text-anchor="middle">{}</text>)"
                       "\n",
                       (from + to) / 2, plot_top + 13, label);
  }

  [[nodiscard]] std::string tail_band(const Tail& tail, double edge) const {
    const double start = x(tail.from);
    const auto [from, to] = std::minmax(start, edge);
    if (subject_.bound && from == to) return "";
    if (tail.kind == Tail::Kind::unknown) return band(from, to, "unknown", "unknown");
    if (tail.kind != Tail::Kind::periodic)
      return band(from, to, "infeasible", kind_name(tail.kind));
    if (subject_.is_cost) return band(from, to, "periodic", "straight");
    return band(from, to, "periodic",
                is_flat(subject_.curve, tail, edge == plot_right ? 1 : -1) ? "flat" : "repeats");
  }

  [[nodiscard]] std::string bands() const {
    const Curve& curve = subject_.bound ? *subject_.bound : subject_.curve;
    const std::vector<Stroke>& strokes = subject_.bound ? chart_.bound_strokes : chart_.strokes;
    std::string text = tail_band(curve.below, plot_left) + tail_band(curve.above, plot_right);
    const bool is_dotted = curve.step.sign() != 0 && curve.relation != Relation::at_least &&
                           curve.relation != Relation::at_most;
    for (std::size_t k = 1; k < strokes.size(); ++k) {
      const Rational& from = strokes[k - 1].to;
      const Rational& to = strokes[k].from;
      const Rational margin = is_dotted ? curve.step / 2 : 0;
      if (to - from > curve.step && x(to - margin) - x(from + margin) >= 1 &&
          curve.at(from + (is_dotted ? curve.step : (to - from) / 2)).status ==
              Status::infeasible) {
        text += band(x(from + margin), x(to - margin), "infeasible", "infeasible");
      }
    }
    return text;
  }

  [[nodiscard]] std::string axes() const {
    std::string text;
    for (const Rational& b : round_numbers(chart_.left, chart_.right, 7)) {
      text += fmt::format(
          R"(<path class="axis" d="M{0:.1f} {1}v5"/><text x="{0:.1f}" y="{2}" text-anchor="middle">{3}</text>)"
          "\n",
          x(b), plot_bottom, plot_bottom + 19, rounded_decimal(b, 6));
    }
    for (const Rational& value : round_numbers(chart_.bottom, chart_.top, 7)) {
      text += fmt::format(
          R"(<path class="grid" d="M{0} {1:.1f}H{2}"/><text x="{3}" y="{4:.1f}" text-anchor="end">{5}</text>)"
          "\n",
          plot_left, y(value), plot_right, plot_left - 6, y(value) + 4, rounded_decimal(value, 6));
    }
    return text +
           fmt::format(
               R"(<path class="axis" d="M{} {}H{}"/><text x="{}" y="{}" text-anchor="middle">{}</text>)"
               "\n",
               plot_left, plot_bottom, plot_right, (plot_left + plot_right) / 2, svg_height - 6,
               subject_.axis);
  }

  /// A stroke of no length is drawn as a dot by its round ends.
  static std::string joined(const std::string& data, std::string_view kind) {
    return data.empty() ? ""
                        : fmt::format(R"(<path class="{}" d="{}"/>)"
                                      "\n",
                                      kind, data);
  }

  [[nodiscard]] std::string path(const std::vector<Stroke>& strokes, std::string_view kind) const {
    std::string lines;
    std::string risers;
    std::string dots;
    std::string previous;
    for (std::size_t k = 0; k < strokes.size(); ++k) {
      const Stroke& stroke = strokes[k];
      const bool touches = k > 0 && strokes[k - 1].to == stroke.from;
      const bool continues = touches && strokes[k - 1].last == stroke.first;
      const std::string start = fmt::format("M{:.1f} {:.1f}", x(stroke.from), y(stroke.first));
      const std::string end = fmt::format("L{:.1f} {:.1f}", x(stroke.to), y(stroke.last));
      if (std::exchange(previous, start + end) == start + end) continue;
      if (stroke.from == stroke.to && !continues) {
        dots += start + end;
      } else {
        lines += continues && !lines.empty() ? end : start + end;
      }
      if (touches && !continues) risers += start + fmt::format("V{:.1f}", y(strokes[k - 1].last));
    }
    return joined(risers, "riser") + joined(lines, kind) +
           joined(dots, strokes.size() < 150 ? "curve dots" : "curve");
  }

  /// The optimum lies in this area.
  [[nodiscard]] std::string between_edges() const {
    const std::vector<Stroke>& bounds = chart_.bound_strokes;
    std::string shapes;
    for (const Stroke& best : chart_.strokes) {
      auto bound = std::ranges::upper_bound(bounds, best.from, {}, &Stroke::to);
      for (; bound != bounds.end() && bound->from < best.to; ++bound) {
        const Rational from = std::max(best.from, bound->from);
        const Rational to = std::min(best.to, bound->to);
        shapes +=
            fmt::format("M{0:.1f} {2:.1f}L{1:.1f} {3:.1f}V{4:.1f}L{0:.1f} {5:.1f}Z", x(from), x(to),
                        y(best.at(from)), y(best.at(to)), y(bound->at(to)), y(bound->at(from)));
      }
    }
    return joined(shapes, "between");
  }

  /// Where the solution changes along the curve of a cost. A slight bend is hard to see.
  [[nodiscard]] std::string corners() const {
    const std::vector<Piece>& pieces = subject_.curve.pieces;
    std::string dots;
    for (std::size_t k = 1; subject_.is_cost && k < pieces.size(); ++k)
      dots += fmt::format("M{:.1f} {:.1f}h0", x(pieces[k].from), y(pieces[k].value));
    return joined(dots, "curve corners");
  }

  [[nodiscard]] std::string today() const {
    std::string text = fmt::format(R"(<path class="today-line" d="M{:.1f} {}V{}"/>)"
                                   "\n",
                                   x(subject_.today), plot_top, plot_bottom);
    const Curve::Value value = subject_.curve.at(subject_.today);
    if (value.status != Status::optimal) return text;
    return text + fmt::format(R"(<circle class="today" cx="{:.1f}" cy="{:.1f}" r="5"/>)"
                              "\n",
                              x(subject_.today), y(value.objective));
  }

  [[nodiscard]] std::string key() const {
    std::string text = fmt::format(
        R"(<path class="curve" d="M{0} 16h22"/><text x="{1}" y="20">{4}</text>)"
        R"(<circle class="today" cx="{2}" cy="16" r="5"/><text x="{3}" y="20">today</text>)"
        "\n",
        plot_left, plot_left + 28, plot_left + 130, plot_left + 141,
        subject_.bound ? "attained" : "optimum");
    if (chart_.lp_strokes.empty() && !subject_.bound) return text;
    return text + fmt::format(R"(<path class="{}" d="M{} 16h22"/><text x="{}" y="20">{}</text>)"
                              "\n",
                              subject_.bound ? "bound" : "lp", plot_left + 215, plot_left + 243,
                              subject_.bound ? "proven bound" : "LP relaxation");
  }

  const Subject& subject_;
  Chart chart_;
};

}  // namespace

std::string escaped(std::string_view text) {
  std::string result;
  for (const char c : plain_name(text)) {
    const bool is_markup = c == '&' || c == '<' || c == '>' || c == '"' || c == '\'';
    result += is_markup ? fmt::format("&#{};", static_cast<int>(c)) : std::string(1, c);
  }
  return result;
}

std::string_view svg_style() {
  return R"(.chart text{font:12px system-ui,sans-serif;fill:#3b4450}
.chart .note{font-size:10px;fill:#59626e}
.chart path{fill:none}
.chart .axis{stroke:#59626e}
.chart .grid{stroke:#1b2430;stroke-opacity:.1}
.chart .curve{stroke:#0b5cad;stroke-width:2.4;stroke-linecap:round;stroke-linejoin:round}
.chart .dots{stroke-width:5}
.chart .corners{stroke-width:7}
.chart .riser{stroke:#0b5cad;stroke-opacity:.4}
.chart .lp{stroke:#b35900;stroke-width:1.4;stroke-dasharray:5 3}
.chart .bound{stroke:#0b5cad;stroke-width:1.2;stroke-dasharray:5 3}
.chart .between{fill:#0b5cad;fill-opacity:.22}
.chart .today{fill:#fff;stroke:#1b2430;stroke-width:2.2}
.chart .today-line{stroke:#1b2430;stroke-opacity:.35;stroke-dasharray:2 3}
.chart .periodic{fill:#0b5cad;fill-opacity:.07}
.chart .infeasible{fill:#c0392b;fill-opacity:.12}
.chart .unknown{fill:#59626e;fill-opacity:.16}
)";
}

std::string svg_chart(const Subject& subject, int y_offset) {
  return Drawing(subject).draw(y_offset);
}

std::string to_svg(const Prices& prices) {
  std::string charts;
  int top = 0;
  std::vector<Subject> subjects(prices.prices.begin(), prices.prices.end());
  for (const CostPrice& cost : prices.costs) subjects.emplace_back(cost);
  for (const Subject& subject : subjects) {
    charts += fmt::format(
        R"(<text x="{}" y="{}" style="font:600 15px system-ui,sans-serif;fill:#1b2430">{}</text>)"
        "\n{}",
        plot_left, top + title_height - 4,
        escaped(subject.name) +
            (prices.is_fixed && !subject.bound ? ", with the integers held" : ""),
        svg_chart(subject, top + title_height));
    top += title_height + svg_height;
  }
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}">)"
      "\n<style>\n{2}</style>\n"
      R"(<rect width="100%" height="100%" fill="#fff"/>)"
      "\n{3}</svg>\n",
      svg_width, std::max(top, 1), svg_style(), charts);
}

}  // namespace gnomon
