#include "io/report/digest.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/report/row_family.hpp"
#include "io/report/side.hpp"
#include "io/report/wording.hpp"
#include "io/report/worth.hpp"

namespace gnomon {
namespace {

constexpr std::size_t most_listed_rows = 20;
constexpr std::size_t least_listed_of_a_family = 3;
constexpr std::size_t smallest_family = 3;
constexpr std::size_t most_unlisted_families = 8;

struct RankedRow {
  const Price* price;
  Worth worth;
  bool is_listed = false;
};

/// A family, or one row that has none. Its rows are in order of worth.
struct RowGroup {
  std::string pattern;
  std::vector<RankedRow*> rows = {};
  std::size_t listed = 0;
};

/// Of a row over integers: its first steps are free, and a later one is known not to be.
bool changes_further_off(const RankedRow& row) {
  return row.price->curve.step.sign() != 0 && row.worth.nearby > 0 &&
         (row.worth.kind == Worth::Kind::worthless || row.worth.kind == Worth::Kind::open);
}

/// Whether its line would show a number that is not 0.
bool is_worth_a_line(const RankedRow& row) {
  return row.worth.kind == Worth::Kind::priced || row.worth.jump > 0 || row.worth.dual > 0 ||
         changes_further_off(row) ||
         std::ranges::any_of(sides_of(*row.price), [](const PriceSide& side) {
           const std::optional<WhatIf>& by = side.outlook().by;
           return by && by->status == Status::limit && (by->objective || by->bound);
         });
}

std::string rough_size(double size) {
  return size >= 1000 && size < 1e9 ? fmt::format("{:.0f}", size) : fmt::format("{:.4g}", size);
}

/// "9 worth 18 to 31 per unit, 4 only jump, 8 worth nothing".
std::string counts_of(const std::vector<RankedRow*>& rows, const Prices& prices) {
  using Kind = Worth::Kind;
  std::map<Kind, std::size_t> counts;
  std::vector<double> sizes;
  const bool is_limited = prices.was_cut_short();
  const std::string open = is_limited ? "not settled" : "not sought";
  std::map<std::string, std::size_t> special_counts;
  for (const RankedRow* row : rows) {
    if (changes_further_off(*row)) {
      ++special_counts["with a change further off"];
      continue;
    }
    if (const int sign = row->worth.settled_sign; sign != 0) {
      ++special_counts[fmt::format("{} {} ({} {})",
                                   row->worth.is_blocked ? "cannot go" : "worth nothing",
                                   sign > 0 ? "up" : "down", sign > 0 ? "down" : "up", open)];
      continue;
    }
    ++counts[row->worth.kind];
    if (row->worth.kind == Kind::priced) sizes.push_back(row->worth.per_unit);
  }
  std::string range;
  if (!sizes.empty()) {
    const auto [least, most] = std::ranges::minmax(sizes);
    range = rough_size(least);
    if (range != rough_size(most)) range += " to " + rough_size(most);
  }
  std::map<Kind, std::string> words{
      {Kind::priced, "worth " + range + " per unit"},
      {Kind::jumps,
       counts.contains(Kind::jumps) && counts[Kind::jumps] == 1 ? "only jumps" : "only jump"},
      {Kind::open, open},
      {Kind::worthless, "worth nothing"}};
  if (prices.solution.status == Status::infeasible) {
    words[Kind::priced] = "can repair the model";
    words[Kind::worthless] = "cannot repair it alone";
  } else if (has_only_duals(prices)) {
    words[Kind::priced] = "with duals of " + range;
    words[Kind::worthless] = "with duals of 0";
  }
  if (counts.size() + special_counts.size() == 1)
    return counts.empty() ? special_counts.begin()->first : words[counts.begin()->first];
  std::vector<std::string> parts;
  parts.reserve(counts.size() + special_counts.size());
  for (const auto& [kind, count] : counts)
    parts.push_back(fmt::format("{} {}", count, words[kind]));
  for (const auto& [phrase, count] : special_counts)
    parts.push_back(fmt::format("{} {}", count, phrase));
  return fmt::format("{}", fmt::join(parts, ", "));
}

/// In the order of their best rows, and with the rows to list marked.
std::vector<RowGroup> choose_rows(std::vector<RankedRow>& rows) {
  std::vector<std::string> patterns;
  std::map<std::string, std::size_t> sizes;
  for (const RankedRow& row : rows)
    ++sizes[patterns.emplace_back(family_of(row.price->parameter.name))];

  std::vector<RowGroup> groups;
  std::map<std::string, std::size_t> places;
  std::vector<std::size_t> group_of;
  for (std::size_t k = 0; k < rows.size(); ++k) {
    const bool is_alone = sizes[patterns[k]] < smallest_family;
    group_of.push_back(is_alone ? groups.size()
                                : places.try_emplace(patterns[k], groups.size()).first->second);
    if (group_of.back() == groups.size()) groups.push_back({patterns[k]});
    groups[group_of.back()].rows.push_back(&rows[k]);
  }

  // With no price to show, a few rows that are settled one way say more than counts alone.
  const bool has_prices = std::ranges::any_of(rows, is_worth_a_line);
  const auto deserves_line = [&](const RankedRow* row) {
    return has_prices ? is_worth_a_line(*row) : row->worth.settled_sign != 0;
  };
  const std::size_t families = std::ranges::count_if(groups, [&](const RowGroup& group) {
    return std::ranges::any_of(group.rows, deserves_line);
  });
  const std::size_t share = has_prices
                                ? std::max(least_listed_of_a_family, most_listed_rows / families)
                                : least_listed_of_a_family;
  for (std::size_t k = 0, listed = 0; k < rows.size() && listed < most_listed_rows; ++k) {
    RowGroup& group = groups[group_of[k]];
    if (group.listed == share || !deserves_line(&rows[k])) continue;
    rows[k].is_listed = true;
    ++group.listed;
    ++listed;
  }
  return groups;
}

std::vector<TableLine> digest(const Prices& prices) {
  std::vector<RankedRow> rows;
  for (const Price* price : ordered(prices, Order::worth))
    rows.push_back({price, worth_of(*price, prices)});

  std::vector<TableLine> lines;
  std::vector<TableLine> unlisted_families;
  std::vector<RankedRow*> others;
  for (const RowGroup& group : choose_rows(rows)) {
    std::vector<RankedRow*> rest;
    for (RankedRow* row : group.rows) {
      if (row->is_listed) {
        lines.push_back({row->price});
      } else {
        rest.push_back(row);
      }
    }
    if (rest.empty()) continue;
    const auto summary = [&](std::string_view indent, std::string_view noun) {
      return TableLine{nullptr, fmt::format("{}{}, {} {}: {}", indent, plain_name(group.pattern),
                                            rest.size(), noun, counts_of(rest, prices))};
    };
    if (group.listed > 0) {
      lines.push_back(summary("  ", "more"));
    } else if (rest.size() > 1 && unlisted_families.size() < most_unlisted_families) {
      unlisted_families.push_back(summary("", "rows"));
    } else {
      others.insert(others.end(), rest.begin(), rest.end());
    }
  }
  lines.insert(lines.end(), unlisted_families.begin(), unlisted_families.end());
  if (others.empty()) return lines;
  const std::string subject =
      others.size() == 1 ? plain_name(others.front()->price->parameter.name)
                         : fmt::format("{} {}rows", others.size(), lines.empty() ? "" : "other ");
  lines.push_back({nullptr, subject + ": " + counts_of(others, prices)});
  return lines;
}

}  // namespace

std::vector<TableLine> table_lines(const Prices& prices, Order order) {
  if (order == Order::automatic && prices.prices.size() > rows_on_a_screen) return digest(prices);
  std::vector<TableLine> lines;
  for (const Price* price : ordered(prices, order)) lines.push_back({price});
  return lines;
}

}  // namespace gnomon
