#include "io/emit/residue_screen.hpp"

#include <algorithm>

namespace gnomon {
namespace {

constexpr int largest_screen_modulus = 4096;
constexpr int widest_screened_range = 256;
constexpr double largest_passing_share = 0.6;

/// For a form that is a whole number wherever the piece holds.
std::optional<ResidueScreen> screen_for(const Affine& whole, const FormulaPiece& piece,
                                        std::size_t first_auxiliary) {
  const Integer modulus = denominator_of(whole);
  if (modulus > largest_screen_modulus) return std::nullopt;
  ResidueScreen screen{whole * modulus, std::vector<bool>(to_word(modulus))};
  screen.passes[0] = true;
  for (std::size_t j = screen.form.size(); j-- > first_auxiliary;) {
    const Integer coefficient = screen.form.coefficient(j).numerator();
    if (coefficient == 0) continue;
    const Auxiliary& own = piece.auxiliaries[j - first_auxiliary];
    if (own.upper - own.lower > widest_screened_range) return std::nullopt;
    std::vector<bool> passes(screen.passes.size());
    for (Integer u = own.lower; u <= own.upper; u += 1) {
      const auto shift = static_cast<std::size_t>(to_word(mod(-coefficient * u, modulus)));
      for (std::size_t remainder = 0; remainder < passes.size(); ++remainder) {
        if (screen.passes[remainder]) passes[(remainder + shift) % passes.size()] = true;
      }
    }
    screen = {screen.form.without(j), std::move(passes)};
  }
  return screen;
}

}  // namespace

std::optional<ResidueScreen> residue_screen(const Formula& formula, const FormulaPiece& piece) {
  std::optional<ResidueScreen> best;
  double least_share = largest_passing_share;
  // The first variable's own range is tested as quickly as a table.
  for (std::size_t k = 1; k < piece.auxiliaries.size(); ++k) {
    const Auxiliary& own = piece.auxiliaries[k];
    const Affine gap = own.residue - Affine::unknown(formula.first_auxiliary() + k);
    auto screen = screen_for(gap * Rational(1, own.modulus), piece, formula.first_auxiliary());
    if (!screen) continue;
    const double share = static_cast<double>(std::ranges::count(screen->passes, true)) /
                         static_cast<double>(screen->passes.size());
    if (share > least_share) continue;
    least_share = share;
    best = std::move(screen);
  }
  return best;
}

}  // namespace gnomon
