// A model put together from another library's numbers, with no Python object for each of its own.
//
// Numbers mean what to_exact() says, and terms are pairs of a variable's index and a number. An
// InputError names the variable, row or set that caused it.
#pragma once

#include "conversions.hpp"

namespace gnomon::python {

class Builder {
 public:
  /// Unless `index_of` is None, terms hold the library's own variables, and it gives their indices.
  Builder(bool snap, nb::object index_of) : snap_(snap), index_of_(std::move(index_of)) {}

  /// Returns its index.
  std::size_t variable(std::string name, nb::handle lower, nb::handle upper, bool integer,
                       bool semicontinuous);

  void objective(bool maximize, nb::handle terms, nb::handle constant);

  /// lower <= terms + constant <= upper. A row with neither side is left out.
  void row(std::string name, nb::handle terms, nb::handle lower, nb::handle upper,
           nb::handle constant, nb::handle only_if);

  void special_set(std::string name, int order, nb::handle members);

  /// Gives the model away. Throws InputError if two variables or two rows share a name.
  Model finish();

 private:
  std::vector<Term> exact_terms(nb::handle terms);

  /// With each variable once, and no zeros.
  std::vector<Term> collected_terms(nb::handle terms);

  Model model_;
  bool snap_;
  nb::object index_of_;
  std::vector<Term> scratch_;

  /// By variable: where it last stood among collected terms.
  std::vector<std::size_t> place_;
};

}  // namespace gnomon::python
