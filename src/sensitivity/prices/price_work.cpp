#include "sensitivity/prices/price_work.hpp"

#include <cassert>

#include "sensitivity/curve/assembly.hpp"
#include "sensitivity/curve/moving_rows.hpp"
#include "sensitivity/curve/outlook.hpp"

namespace gnomon {

void PriceWork::complete(Price& price) {
  price.is_complete = true;
  price.down.holds_to = price.up.holds_to = std::nullopt;
  const std::scoped_lock lock(callback_mutex);
  if (options.on_price) options.on_price(price);
}

Position PriceWork::edge(const Perturbation& delta) const {
  const std::optional<Rational>& limit = delta.units.sign > 0 ? options.to : options.from;
  if (!limit) return Position::infinity();
  return delta.axis().after(abs(*limit - delta.units.scale.origin) / delta.units.scale.unit);
}

void PriceWork::note_findings(const Perturbation& delta, const HeadStart& half) const {
  add_findings(outlook(delta), read_outlook(half.half(delta.units), true, edge(delta)),
               delta.units.sign);
}

void PriceWork::set_curve(std::size_t pair, const HeadStart& down, const HeadStart& up) const {
  const Perturbation* both = &deltas[2 * pair];
  assert(both[0].price == both[1].price && both[0].units.sign < both[1].units.sign);
  result.prices[both->price].curve =
      assemble(encoding.model().sense, {down.half(both[0].units), up.half(both[1].units)},
               {edge(both[0]), edge(both[1])}, nullptr);
}

std::shared_ptr<SolvedLp> PriceWork::fixed_lp(Budget& paying) const {
  return std::make_shared<SolvedLp>(with_integers_at(program(), point), fixed_basis,
                                    techniques.kernel, paying);
}

}  // namespace gnomon
