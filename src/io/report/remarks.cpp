#include "io/report/remarks.hpp"

#include <fmt/format.h>

#include "base/number/decimal.hpp"
#include "io/report/wording.hpp"

namespace gnomon {

std::vector<std::string> sentences_of(const Remarks& remarks) {
  constexpr std::size_t most_named_rows = 8;
  std::vector<std::string> sentences;
  if (remarks.tolerance.sign() != 0) {
    sentences.push_back(fmt::format("This is for the model with its rows widened by a relative {}.",
                                    rounded_decimal(remarks.tolerance, 17)));
  }
  if (remarks.near_miss.empty()) return sentences;
  std::string rows;
  for (std::size_t k = 0; k < std::min(remarks.near_miss.size(), most_named_rows); ++k)
    rows += (k == 0 ? "" : ", ") + plain_name(remarks.near_miss[k]);
  if (remarks.near_miss.size() > most_named_rows)
    rows += fmt::format(" and {} more", remarks.near_miss.size() - most_named_rows);
  sentences.push_back(
      fmt::format("The cause may be rounding noise: widening {} by a relative 1e-9 gives a "
                  "solution. --tolerance 1e-9 allows that in every row.",
                  rows));
  return sentences;
}

}  // namespace gnomon
