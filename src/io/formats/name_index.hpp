// Numbers names in the order of their arrival. Looking them up is most of the time that a large
// file takes, so this is one flat table, and tries the name after the last one found before any
// other.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace gnomon {

class NameIndex {
 public:
  [[nodiscard]] std::optional<std::size_t> find(std::string_view name) const {
    for (const std::size_t likely : {last_, last_ + 1}) {
      if (likely < names_.size() && names_[likely] == name) return last_ = likely;
    }
    const Slot& slot = slots_[place_of(name, hash_of(name))];
    if (slot.number == vacant) return std::nullopt;
    return last_ = slot.number;
  }

  /// The name's number, and whether it is new. The text of the name must outlive the index.
  std::pair<std::size_t, bool> insert(std::string_view name) {
    if (last_ + 1 < names_.size() && names_[last_ + 1] == name) return {++last_, false};
    if (2 * names_.size() >= slots_.size()) grow();
    const std::uint32_t hash = hash_of(name);
    Slot& slot = slots_[place_of(name, hash)];
    const bool is_new = slot.number == vacant;
    if (is_new) {
      slot = {hash, static_cast<std::uint32_t>(names_.size())};
      names_.push_back(name);
    }
    return {last_ = slot.number, is_new};
  }

 private:
  /// The limit on a file's size keeps every number below this.
  static constexpr std::uint32_t vacant = UINT32_MAX;

  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t number = vacant;
  };

  static std::uint32_t hash_of(std::string_view name) {
    return static_cast<std::uint32_t>(std::hash<std::string_view>()(name));
  }

  [[nodiscard]] std::size_t place_of(std::string_view name, std::uint32_t hash) const {
    for (std::size_t place = hash;; ++place) {
      place &= slots_.size() - 1;
      const Slot& slot = slots_[place];
      if (slot.number == vacant || (slot.hash == hash && names_[slot.number] == name)) return place;
    }
  }

  void grow() {
    std::vector<Slot> larger(2 * slots_.size());
    for (const Slot& slot : slots_) {
      if (slot.number == vacant) continue;
      std::size_t place = slot.hash & (larger.size() - 1);
      while (larger[place].number != vacant) place = (place + 1) & (larger.size() - 1);
      larger[place] = slot;
    }
    slots_ = std::move(larger);
  }

  std::vector<std::string_view> names_;
  std::vector<Slot> slots_ = std::vector<Slot>(64);
  mutable std::size_t last_ = 0;
};

}  // namespace gnomon
