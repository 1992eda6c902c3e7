// The checker of certificates. It uses numbers, the model and the readers, and nothing that solves.
//
// Read it in this order: linear.hpp, steps.hpp for the rules, problem.hpp for "this very model",
// and verify.cpp for how they add up to a claim.
#pragma once

#include "gnomon/certificate.hpp"
#include "proof/verify/tokens.hpp"

namespace gnomon::vipr {

/// Throws InputError if the model is malformed, or the format cannot state it.
void require_statable(const Model& model);

/// verify() for a certificate from any source.
ProofCheck check_certificate(const Model& model, Tokens& tokens, const Limits& limits = {});

}  // namespace gnomon::vipr
