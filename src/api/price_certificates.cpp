// A folder of proofs for a table of prices.
#include <fmt/core.h>

#include <cctype>
#include <stdexcept>

#include "gnomon/error.hpp"
#include "gnomon/write.hpp"
#include "io/report/csv.hpp"
#include "io/report/wording.hpp"
#include "proof/certificate/certify.hpp"
#include "proof/verify/verify.hpp"
#include "sensitivity/curve/family.hpp"

namespace gnomon {
namespace proving {
namespace {

/// A name that any file system can hold.
std::string file_stem(std::string name) {
  constexpr std::size_t longest = 80;
  name.resize(std::min(name.size(), longest));
  for (char& c : name) {
    if (std::isalnum(static_cast<unsigned char>(c)) == 0 && c != '.' && c != '-') c = '_';
  }
  return name;
}

void move_by(Model& model, const Parameter::Move& move, const Rational& step) {
  const Rational value = datum_of(model, move) + move.rate * step;
  switch (move.datum) {
    case Datum::rhs:
      model.constraints[move.index].rhs = value;
      break;
    case Datum::range_end:
      model.constraints[move.index].range_end = value;
      break;
    case Datum::lower_bound:
      model.variables[move.index].lower = value;
      break;
    case Datum::upper_bound:
      model.variables[move.index].upper = value;
  }
}

/// Whether `--rhs NAME=VALUE` makes the same move.
bool is_one_side(const Parameter& parameter) {
  const Datum datum = parameter.moves.at(0).datum;
  return !parameter.is_direction && (datum == Datum::rhs || datum == Datum::range_end);
}

class PriceFolder {
 public:
  PriceFolder(const Model& model, std::filesystem::path folder, const Limits& limits)
      : model_(model), folder_(std::move(folder)), clock_(limits) {
    std::error_code error;
    std::filesystem::create_directories(folder_, error);
    if (error)
      throw InputError(fmt::format("cannot make {}: {}", folder_.string(), error.message()));
  }

  void add_today(const Solution& solution) { add("today", model_, solution, "", "", ""); }

  void add_move(const std::string& stem, const Price& price, const WhatIf& move) {
    Model moved = model_;
    for (const Parameter::Move& part : price.parameter.moves)
      move_by(moved, part, move.at - price.today);
    // The table keeps no solutions, and a certificate lists one.
    Solution solution;
    if (move.status == Status::infeasible || move.status == Status::unbounded) {
      solution.status = move.status;
    } else if (!clock_.is_exhausted()) {
      solution = solve(moved, limits_before_proofs(moved, limits_left()));
    }
    if (move.status != Status::limit && solution.status != Status::limit &&
        move.objective != solution.objective)
      throw std::logic_error("the table and a solve disagree on " + price.parameter.name);

    const std::string model_file = is_one_side(price.parameter) ? "" : stem + ".lp";
    if (!model_file.empty()) write_file(folder_ / model_file, to_lp(moved));
    add(stem, moved, std::move(solution), price.parameter.name, move.at.to_string(), model_file);
  }

  /// Returns whether every proof is whole.
  bool finish() {
    write_file(folder_ / "index.csv", index_);
    return is_complete_;
  }

 private:
  [[nodiscard]] Limits limits_left() const {
    Limits limits = clock_.limits();
    if (limits.seconds) *limits.seconds -= clock_.seconds();
    return limits;
  }

  void add(const std::string& stem, const Model& model, Solution solution, const std::string& name,
           const std::string& at, const std::string& model_file) {
    const std::string file = stem + ".vipr";
    const bool is_written = write_certificate(model, solution, folder_ / file, limits_left());
    is_complete_ = is_complete_ && solution.status != Status::limit;
    const auto exact = [](const std::optional<Rational>& value) {
      return value ? value->to_string() : "";
    };
    index_ += csv_line({is_written ? file : "", name.empty() ? "" : csv_text(name), at, model_file,
                        std::string(status_name(solution.status)), exact(solution.objective),
                        exact(solution.bound)});
  }

  const Model& model_;
  std::filesystem::path folder_;
  Budget clock_;
  std::string index_ =
      csv_line({"certificate", "row", "at", "model", "status", "objective", "bound"});
  bool is_complete_ = true;
};

}  // namespace
}  // namespace proving

bool certify_prices(const Model& model, const Prices& table, const std::filesystem::path& folder,
                    const Limits& limits) {
  if (table.is_fixed) throw InputError("the prices of a plan have no certificates");
  vipr::require_statable(model);
  proving::PriceFolder proofs(model, folder, limits);
  proofs.add_today(table.solution);
  for (std::size_t k = 0; k < table.prices.size(); ++k) {
    const Price& price = table.prices[k];
    const std::string stem = fmt::format("{}-{}", k + 1, proving::file_stem(price.parameter.name));
    if (price.down.by) proofs.add_move(stem + "-down", price, *price.down.by);
    if (price.up.by) proofs.add_move(stem + "-up", price, *price.up.by);
  }
  return proofs.finish();
}

}  // namespace gnomon
