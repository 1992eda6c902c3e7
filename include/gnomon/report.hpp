// Results as text for people and for programs. See docs/output.md.
#pragma once

#include <string>

#include "gnomon/prices.hpp"

namespace gnomon {

std::string to_text(const Model& model, const Solution& solution);
std::string to_json(const Model& model, const Solution& solution);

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
  automatic,  ///< As in the model if that fits a screen, and otherwise by worth.
  model,
  worth,  ///< The largest change for one step first.
};

struct ReportOptions {
  bool curves = false;  ///< List each curve after the table.
  bool plots = false;   ///< Draw it too, in characters.
  Order order = Order::automatic;
  int width = 80;
  std::string title = {};
};

std::string to_text(const Model& model, const Prices& prices, const ReportOptions& options = {});
std::string to_json(const Model& model, const Prices& prices);

/// The table, or with `options.curves` the pieces and tails of the curves.
std::string to_csv(const Prices& prices, const ReportOptions& options = {});

/// A chart of each curve, one under another.
std::string to_svg(const Prices& prices);

/// One page that needs no network, with the table and an interactive chart of each curve.
std::string to_html(const Model& model, const Prices& prices, const ReportOptions& options = {});

}  // namespace gnomon
