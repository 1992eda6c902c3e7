// The steps of a proof as text, in the order in which they were found.
//
// A search finds many steps that the proof turns out not to need, and the format wants each step to
// name its last use. So the steps wait in a spool, with a gap wherever one cites another. A pass
// backward from the conclusion finds the last uses, and a pass forward fills the gaps. Memory grows
// by eight bytes a step.
#pragma once

#include <cstdint>

#include "base/text/output_file.hpp"
#include "gnomon/rational.hpp"
#include "proof/certificate/spool.hpp"

namespace gnomon::proving {

/// The constraints of the problem come first, and then the steps.
using StepIndex = std::uint32_t;

/// Each appends a blank and the number.
void append(std::string& text, const Integer& number);
void append(std::string& text, const Rational& number);

class Transcript {
 public:
  Transcript(StepIndex constraints, const std::filesystem::path& destination)
      : constraints_(constraints), next_(constraints), texts_(destination), links_(destination) {}

  /// The step in hand goes on at the end of this text. It has no name and no last use.
  std::string& text() { return text_; }
  void cite(StepIndex step);
  StepIndex end_step();

  /// The section DER, with the steps that the latest one needs.
  void write(OutputFile& file) const;

 private:
  [[nodiscard]] std::vector<StepIndex> last_uses() const;

  StepIndex constraints_;
  StepIndex next_;

  // Blocks of whole steps, the latest still in memory. The links of a step are the indices that it
  // cites, and then an end mark.
  Spool texts_;
  Spool links_;
  std::string text_;
  std::string link_;
};

}  // namespace gnomon::proving
