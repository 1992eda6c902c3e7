// Results as text for people and for programs. See docs/output.md.
#pragma once

#include <string>

#include "gnomon/prices.hpp"

namespace gnomon {

std::string to_text(const Model& model, const Solution& solution);
std::string to_json(const Model& model, const Solution& solution);

/// What a report adds about tolerances (see tolerance.hpp), and how it rounds.
struct Remarks {
  Rational tolerance = 0;                   ///< The rows were widened by this.
  std::vector<std::string> near_miss = {};  ///< From near_miss().

  /// JSON and CSV give each number as a decimal of at most this many significant digits. A bound is
  /// rounded outward. They do so unasked for a result that is not exact.
  std::optional<int> digits = std::nullopt;
};

std::string to_text(const Model& model, const Solution& solution, const Remarks& remarks);
std::string to_json(const Model& model, const Solution& solution, const Remarks& remarks);

/// With every fraction in full, where to_text() gives a decimal for a long one.
std::string to_exact_text(const Model& model, const Solution& solution,
                          const Remarks& remarks = {});

/// Some values of a model's variables, judged by objective_value() and violations().
struct Verification {
  Rational objective;
  std::vector<std::string> violations;
};

std::string to_text(const Verification& verification);
std::string to_json(const Verification& verification);

/// One line on what a step each way is worth.
std::string to_text(const Price& price);

enum class Order {
  /// As in the model if that fits a screen. Otherwise by worth, and then a text lists only the
  /// leading rows of each family and counts the rest.
  automatic,
  model,
  worth,  ///< The largest change for one step first.
};

struct ReportOptions {
  bool curves = false;  ///< List each curve after the table.
  bool plots = false;   ///< Draw it too, in characters.
  Order order = Order::automatic;
  int width = 100;
  std::string title = {};
  bool exact = false;  ///< Fractions in place of rounded decimals.
  Remarks remarks = {};
  bool whole_solutions = false;  ///< On the curve of a cost, list every change and not just a few.
};

std::string to_text(const Model& model, const Prices& prices, const ReportOptions& options = {});
std::string to_json(const Model& model, const Prices& prices);

/// The same JSON a part at a time, so that a large table is never held whole.
void write_json(const Model& model, const Prices& prices,
                const std::function<void(std::string_view)>& write);
void write_json(const Model& model, const Prices& prices,
                const std::function<void(std::string_view)>& write, const Remarks& remarks);

/// The table, or with `options.curves` the pieces and tails of the curves.
std::string to_csv(const Prices& prices, const ReportOptions& options = {});

/// A chart of each curve, one under another.
std::string to_svg(const Prices& prices);

/// One page that needs no network: the table, a chart of the prices of each family of rows, and an
/// interactive chart of each curve.
std::string to_html(const Model& model, const Prices& prices, const ReportOptions& options = {});

}  // namespace gnomon
