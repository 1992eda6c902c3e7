#include "io/formats/solution_styles.hpp"

#include <fmt/core.h>

#include <array>

#include "base/text/ascii.hpp"

namespace gnomon {
namespace {

struct ForeignFormat {
  std::string_view start;  ///< Of the first line that is not blank.
  std::string_view clue;   ///< Anywhere in the file.
  std::string_view name;
};

constexpr std::array foreign_formats = std::to_array<ForeignFormat>({
    {"<", "CPLEXSolution", "CPLEX's XML"},
    {"<?xml", "", "XML"},
    {"{", "\"SolutionInfo\"", "Gurobi's JSON"},
    {"{", "\"format\"", "gnomon's JSON, where 'solve --solution FILE' writes a solution file"},
    {"{", "\":", "JSON"},
    {"Columns", "Index Status", "HiGHS's pretty style"},
    {"Problem:", "Rows:", "GLPK's printed report"},
    {"c Problem:", "", "GLPK's raw format"},
    {"s ", "\ne o f", "GLPK's raw format"},
    {"", "Actual values of the variables", "lp_solve's printed report"},
    {"name,solution", "", "CBC's CSV"},
    {"NAME", "SOLUTION STATUS", "MOSEK's format"},
    {"", "\nCOLUMNS\n", "MPS, which holds a model"},
    {"NAME", "\nENDATA", "Xpress's SLX, or an MPS basis"},
    {"", "\nOptions\n", "AMPL's format"},
    {"", "\nSubject To\n", "LP, which holds a model"},
});

}  // namespace

SolutionStyle style_of_solution(const Source& source) {
  const std::string_view text = trimmed(source.text());
  if (text.empty()) source.fail(source.end(), "the file is empty");
  const std::string_view first = trimmed(text.substr(0, text.find('\n')));
  if (const std::size_t length = own_solution_heading.size() - 1;
      first.starts_with(own_solution_heading.substr(0, length))) {
    if (first.substr(0, first.find(' ', length)) == own_solution_heading)
      return SolutionStyle::gnomon;
    source.fail(first, "this file is from a newer version of gnomon");
  }
  if (first == "Model status") return SolutionStyle::highs;
  if (first.find(cbc_objective_words) != std::string_view::npos) return SolutionStyle::cbc;
  for (const auto& [start, clue, name] : foreign_formats) {
    if (!first.starts_with(start) || text.find(clue) == std::string_view::npos) continue;
    source.fail(first,
                fmt::format("this is {}; it is not supported as a solution, so give one line "
                            "with a name and a value for each variable",
                            name));
  }
  return SolutionStyle::pairs;
}

}  // namespace gnomon
