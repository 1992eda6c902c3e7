#include "mip/parametric_lp/float_filter.hpp"

#include <algorithm>
#include <array>

#include "base/number/gmp.hpp"

namespace gnomon {
namespace {

/// Keeps a quotient of a product of three near values and one of two within the range of doubles.
constexpr double largest_near_value = 0x1p200;

/// An integer as about head · 2^(64 · limbs).
struct LeadingLimbs {
  explicit LeadingLimbs(const Integer& value) {
    if (is_word(value)) {
      head = value.to_double();
      return;
    }
    const MpzView view(value);
    const mpz_srcptr number = view;
    limbs = static_cast<int>(mpz_size(number)) - 1;
    head = static_cast<double>(mpz_getlimbn(number, limbs)) +
           static_cast<double>(mpz_getlimbn(number, limbs - 1)) * 0x1p-64;
    head *= mpz_sgn(number);
  }

  double head = 0;
  int limbs = 0;
};

}  // namespace

double near_quotient(const Integer& top, const Integer& bottom) {
  if (is_word(top) && is_word(bottom)) return top.to_double() / bottom.to_double();
  if (top == 0) return 0;
  constexpr std::array powers{0x1p-256, 0x1p-192, 0x1p-128, 0x1p-64, 1.0,
                              0x1p64,   0x1p128,  0x1p192,  0x1p256};
  constexpr double unsafe = std::numeric_limits<double>::quiet_NaN();
  const LeadingLimbs a(top);
  const LeadingLimbs b(bottom);
  const std::size_t place = a.limbs - b.limbs + powers.size() / 2;
  if (place >= powers.size()) return unsafe;
  const double quotient = a.head / b.head * powers[place];
  const double size = std::abs(quotient);
  return size <= largest_near_value && size >= 1 / largest_near_value ? quotient : unsafe;
}

void LeastRatio::keep(int item, const NearSum& room, const NearSum& fall) {
  Contender contender{item};
  if (room.low() > 0 && fall.high() > 0) contender.low = room.low() / fall.high();
  if (room.high() >= 0 && fall.low() > 0) contender.high = room.high() / fall.low();
  highest_ = std::min(highest_, contender.high);
  contenders_.push_back(contender);
}

std::optional<int> LeastRatio::least(const std::function<Exact(int)>& exact,
                                     const std::function<double(int)>& rank) {
  std::erase_if(contenders_, [&](const Contender& one) { return one.low > highest_; });
  for (Contender& one : contenders_) {
    one.rank = rank(one.item);
    if (std::isnan(one.rank)) one.rank = unknown;
  }
  std::ranges::sort(contenders_, {},
                    [](const Contender& one) { return std::pair(one.rank, one.item); });
  const Contender* best = nullptr;
  std::optional<Exact> best_ratio;
  for (const Contender& one : contenders_) {
    if (best != nullptr && one.low >= best->high) continue;
    if (best == nullptr && one.high < unknown) {
      best = &one;
      continue;
    }
    Exact ratio = exact(one.item);
    if (ratio.fall <= 0) continue;
    if (best != nullptr && !best_ratio) best_ratio = exact(best->item);
    if (best != nullptr && ratio.room * best_ratio->fall >= best_ratio->room * ratio.fall) continue;
    best = &one;
    best_ratio = std::move(ratio);
  }
  return best == nullptr ? std::nullopt : std::optional(best->item);
}

}  // namespace gnomon
