// The sections of a certificate that come before its steps: the model as read, the claim and the
// solution. A congruence becomes an equation with one more integer variable.
#pragma once

#include "gnomon/solve.hpp"
#include "model/encoding.hpp"
#include "proof/certificate/system.hpp"

namespace gnomon::proving {

class Statement {
 public:
  explicit Statement(const Model& model);
  Statement(const Statement&) = delete;
  Statement& operator=(const Statement&) = delete;
  ~Statement() = default;

  [[nodiscard]] const Encoding& encoding() const { return encoding_; }
  [[nodiscard]] StepIndex constraints() const { return static_cast<StepIndex>(given_.size()); }

  /// The format's objective has no constant.
  [[nodiscard]] Rational stated(const Rational& objective) const {
    return objective - model_.objective_constant;
  }

  /// The encoded program, each of whose sides and bounds is derived from the model's own.
  [[nodiscard]] System system(Ledger& ledger) const;

  /// It claims what the solution says: that there is none, or that the optimum is in its range.
  void write(const Solution& solution, OutputFile& file) const;

 private:
  /// A constraint of the certificate: one side of a bound or of a row, or both of an equation.
  struct Given {
    std::size_t index = 0;
    bool is_bound = false;
    std::optional<Side> side;
    Rational end;
  };

  void append_constraint(std::string& text, const Given& given) const;
  void append_claim(std::string& text, const Solution& solution) const;
  [[nodiscard]] Fact restate(StepIndex step, Side side, const System& system) const;

  const Model& original_;
  Model model_;
  Encoding encoding_;
  std::vector<Given> given_;
};

}  // namespace gnomon::proving
