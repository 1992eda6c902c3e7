// Each way in which some values fail a model, and by how much.
#pragma once

#include "gnomon/model.hpp"

namespace gnomon {

struct Breach {
  std::string sentence;
  Rational size;
  Rational scale;  ///< What a relative tolerance is a share of.
};

/// Variables, then constraints, then sets, each in the model's order. Requires a valid model.
std::vector<Breach> breaches(const Model& model, std::span<const Rational> values);

/// The larger of the size of this side and the least size of a nonzero coefficient.
Rational scale_of_side(const Constraint& row, const Rational& side);

}  // namespace gnomon
