#include "symbolic/parametric/completion.hpp"

#include <algorithm>
#include <bit>

namespace gnomon {
namespace {

constexpr std::int64_t longest_effect = INT32_MAX;
constexpr std::size_t most_pending_moves = 200'000;

std::size_t first_slack(SlackSet slacks) {
  return static_cast<std::size_t>(std::countr_zero(slacks));
}

class Completion {
 public:
  Completion(const MoveOrder& order, Budget& budget) : order_(order), budget_(budget) {}

  std::vector<WordMove> run(std::vector<WordMove> moves) {
    for (WordMove& move : moves) postpone(std::move(move));
    while (!pending_.empty()) {
      std::ranges::pop_heap(pending_, std::greater(), &Pending::length);
      WordMove move = std::move(pending_.back().move);
      pending_.pop_back();
      if (reduce(move)) admit(std::move(move));
    }
    return std::move(moves_);
  }

 private:
  struct Pending {
    std::int64_t length;
    WordMove move;
  };

  /// What a known move needs beyond the needs of a new one.
  struct Excess {
    std::int64_t total;
    SlackSet slacks;
    std::size_t move;
  };

  /// Short moves go first, as they make most of the long ones needless.
  void postpone(WordMove move) {
    if (pending_.size() == most_pending_moves) throw Outgrown();
    std::int64_t length = 0;
    for (SlackSet rest = order_.watched; rest != 0; rest &= rest - 1)
      length += std::abs(move.effect[first_slack(rest)]);
    pending_.push_back({length, std::move(move)});
    std::ranges::push_heap(pending_, std::greater(), &Pending::length);
  }

  /// 1 if the move improves, -1 if its opposite does, and 0 if it changes nothing.
  [[nodiscard]] int gain_of(const WordMove& move) const {
    std::int64_t gain = order_.raised ? move.effect[*order_.raised] : -move.cost.sign();
    if (gain == 0 && order_.raised) {
      for (SlackSet rest = order_.watched; rest != 0; rest &= rest - 1)
        gain -= move.effect[first_slack(rest)];
    }
    for (SlackSet rest = order_.watched; gain == 0 && rest != 0; rest &= rest - 1)
      gain = move.effect[first_slack(rest)] * (order_.raised ? 1 : order_.tie_break);
    return static_cast<int>(gain > 0) - static_cast<int>(gain < 0);
  }

  /// Applies a known move, as often as it fits, at the start (-1) or the end (1) of this one.
  bool shorten(WordMove& move, int end) {
    const SlackSet empty = ~move.slacks_with_sign(end);
    for (std::size_t k = 0; k < needs_.size(); ++k) {
      if ((needs_[k] & empty) != 0) continue;
      const WordMove& known = moves_[k];
      SlackSet rest = needs_[k];
      while (rest != 0 && end * move.effect[first_slack(rest)] >= -known.effect[first_slack(rest)])
        rest &= rest - 1;
      if (rest != 0) continue;
      std::int64_t times = longest_effect;
      for (rest = needs_[k]; rest != 0 && times > 1; rest &= rest - 1) {
        const std::int64_t held = end * move.effect[first_slack(rest)];
        const std::int64_t needed = -known.effect[first_slack(rest)];
        times = held < 2 * needed ? 1 : std::min(times, held / needed);
      }
      move.add(end * times, known);
      budget_.spend(2 * static_cast<Ticks>(k) + 6 * std::ssize(move.effect));
      return true;
    }
    budget_.spend(2 * std::ssize(needs_));
    return false;
  }

  /// Says whether anything is left of the move.
  bool reduce(WordMove& move) {
    for (int gain = gain_of(move); gain != 0; gain = gain_of(move)) {
      if (gain < 0) move.add(-2, move);
      if (!shorten(move, -1) && !shorten(move, 1)) return true;
    }
    return false;
  }

  [[nodiscard]] std::int64_t excess_at(std::size_t known, const WordMove& move,
                                       std::size_t slack) const {
    return std::min<std::int64_t>(move.effect[slack], 0) - moves_[known].effect[slack];
  }

  /// The known moves with a minimal excess. The other pairs follow from these, by Gebauer and
  /// Möller's criterion.
  std::vector<Excess> partners_of(const WordMove& move) {
    std::vector<Excess> all;
    all.reserve(moves_.size());
    for (std::size_t k = 0; k < moves_.size(); ++k) {
      Excess& excess = all.emplace_back(Excess{0, 0, k});
      for (SlackSet rest = needs_[k]; rest != 0; rest &= rest - 1) {
        const std::int64_t more = excess_at(k, move, first_slack(rest));
        if (more <= 0) continue;
        excess.total += more;
        excess.slacks |= slack_bit(first_slack(rest));
      }
    }
    std::ranges::sort(all, {}, [](const Excess& one) { return std::pair(one.total, one.move); });
    std::vector<Excess> minimal;
    for (const Excess& excess : all) {
      const auto is_below = [&](const Excess& other) {
        if ((other.slacks & ~excess.slacks) != 0) return false;
        for (SlackSet rest = other.slacks; rest != 0; rest &= rest - 1) {
          const std::size_t i = first_slack(rest);
          if (moves_[other.move].effect[i] < moves_[excess.move].effect[i]) return false;
        }
        return true;
      };
      if (std::ranges::none_of(minimal, is_below)) minimal.push_back(excess);
    }
    budget_.spend(std::ssize(all) * (60 + std::ssize(minimal)));
    return minimal;
  }

  void admit(WordMove move) {
    const SlackSet needs = move.slacks_with_sign(-1) & order_.watched;
    for (const Excess& partner : partners_of(move)) {
      // Moves that draw on different slacks can be made in either order.
      if ((needs_[partner.move] & needs) == 0) continue;
      WordMove difference = moves_[partner.move];
      difference.add(-1, move);
      postpone(std::move(difference));
    }
    for (std::size_t k = moves_.size(); k-- > 0;) {
      if ((needs & ~needs_[k]) != 0) continue;
      SlackSet rest = needs;
      while (rest != 0 && moves_[k].effect[first_slack(rest)] <= move.effect[first_slack(rest)])
        rest &= rest - 1;
      if (rest != 0) continue;
      moves_.erase(moves_.begin() + static_cast<std::ptrdiff_t>(k));
      needs_.erase(needs_.begin() + static_cast<std::ptrdiff_t>(k));
    }
    moves_.push_back(std::move(move));
    needs_.push_back(needs);
  }

  const MoveOrder& order_;
  Budget& budget_;
  std::vector<WordMove> moves_;  ///< None needs all that another needs.
  std::vector<SlackSet> needs_;  ///< By move: the watched slacks that it lowers.
  std::vector<Pending> pending_;
};

}  // namespace

WordMove::WordMove(const LatticeMove& move) : cost(move.cost) {
  effect.reserve(move.effect.size());
  for (const Integer& change : move.effect) {
    if (abs(change) > longest_effect) throw Outgrown();
    effect.push_back(to_word(change));
  }
}

void WordMove::add(std::int64_t factor, const WordMove& other) {
  std::int64_t bits = 0;
  for (std::size_t i = 0; i < effect.size(); ++i) {
    effect[i] += factor * other.effect[i];
    bits |= std::abs(effect[i]);
  }
  if (bits > longest_effect) throw Outgrown();
  cost += other.cost * factor;
}

SlackSet WordMove::slacks_with_sign(int sign) const {
  SlackSet slacks = 0;
  for (std::size_t i = effect.size(); i-- > 0;)
    slacks = 2 * slacks + static_cast<SlackSet>(effect[i] * sign > 0);
  return slacks;
}

std::vector<WordMove> complete(std::vector<WordMove> moves, const MoveOrder& order,
                               Budget& budget) {
  return Completion(order, budget).run(std::move(moves));
}

}  // namespace gnomon
