// What a picture of a curve shows: a range worth looking at, and the strokes in it.
#pragma once

#include <memory>

#include "gnomon/prices.hpp"
#include "io/report/numerals.hpp"

namespace gnomon {

/// A view of a row's curve or a cost's, for everything that shows both alike.
struct Subject {
  Subject(const Price& price);
  Subject(const CostPrice& price);

  std::string name;
  std::string_view axis;  ///< What the argument is.
  const Rational& today;
  std::shared_ptr<const Curve> attained = nullptr;  ///< Of a band, as is the bound.
  std::shared_ptr<const Curve> bound = nullptr;
  const Curve& curve;
  const Curve* lp_curve = nullptr;
  bool is_cost = false;
};

/// A straight line from (from, first) to (to, last).
struct Stroke {
  Rational from;
  Rational to;
  Rational first;
  Rational last;

  [[nodiscard]] Rational at(const Rational& b) const {
    return from == to ? first : first + (last - first) * (b - from) / (to - from);
  }
};

struct Chart {
  Rational left;
  Rational right;
  Rational bottom;
  Rational top;

  /// Of the curve as a function of a real number: a step of an inequality is a flat stroke.
  std::vector<Stroke> strokes;
  std::vector<Stroke> lp_strokes;
  std::vector<Stroke> bound_strokes;

  /// From 0 at the left or bottom edge to 1 at the other.
  [[nodiscard]] double across(const Rational& b) const {
    return ((b - left) / (right - left)).to_double();
  }
  [[nodiscard]] double upward(const Rational& value) const {
    return ((value - bottom) / (top - bottom)).to_double();
  }
};

/// Covers today's value, the listed pieces and a few periods of each tail.
Chart chart_of(const Subject& subject);

/// About this many round numbers between the two.
std::vector<Rational> round_numbers(const Rational& low, const Rational& high, int about);

/// The chart in characters.
std::string terminal_plot(const Subject& subject, int width, Numerals& numerals);

constexpr int svg_width = 560;
constexpr int svg_height = 330;

/// The chart as an <svg> element, which needs the rules of svg_style().
std::string svg_chart(const Subject& subject, int y_offset);
std::string_view svg_style();

/// For text and attributes in XML and HTML.
std::string escaped(std::string_view text);

}  // namespace gnomon
