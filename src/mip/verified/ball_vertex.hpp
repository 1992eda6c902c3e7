// The values and the reduced costs at one simplex basis, in balls, as the sides move with t.
//
// Each value is a line in t. It is kept as an offset from the nearest bound, so that a variable at
// its bound is exactly there, and it is brought up to date only when it is read. Whatever a ball
// leaves open is asked of exact arithmetic, and the answer replaces that ball. All changes are
// logged, and set_move() takes them back.
#pragma once

#include "base/number/line.hpp"
#include "mip/verified/ball_tableau.hpp"
#include "mip/verified/room_filter.hpp"
#include "model/side_move.hpp"

namespace gnomon {

/// Belongs to the thread of its budget.
class BallVertex {
 public:
  /// As for a BallTableau.
  BallVertex(const BallProgram& lp, const Basis& basis, const BallVertex* earlier, Budget& budget);

  /// A copy for the thread of another budget.
  BallVertex(BallVertex other, Budget& budget);

  [[nodiscard]] const BallProgram& lp() const { return tableau_.lp(); }
  [[nodiscard]] BallTableau& tableau() { return tableau_; }
  [[nodiscard]] const Basis& basis() const { return tableau_.basis(); }

  /// Goes back to the first basis, and lets the sides move in this way.
  void set_move(std::shared_ptr<const SideMove> move);

  /// Knows the variables whose values or bounds may differ from today's.
  [[nodiscard]] RoomFilter& filter() { return filter_; }

  /// Whether a nonbasic variable is free to go up (1) or down (-1).
  [[nodiscard]] bool can_move(int variable, int direction) const {
    return (freedom_[variable] & (direction > 0 ? rises : falls)) != 0;
  }
  [[nodiscard]] bool can_move(int variable) const { return freedom_[variable] != 0; }

  BallLine value(int variable);
  Line exact_value(int variable);

  /// How far the variable is inside a bound that it has.
  BallLine room(int variable, Side side);
  Line exact_room(int variable, Side side);

  /// The sign of that room's speed.
  int trend(int variable, Side side);

  /// How fast the cost rises with a variable.
  const Ball& reduced(int variable) {
    if (repricing_) reprice();
    return reduced_[variable];
  }
  Rational exact_reduced(int variable);
  int reduced_sign(int variable);

  /// The cost less today's.
  const BallLine& cost_change() {
    reprice();
    return cost_change_;
  }

  /// Makes the speed of that exact.
  void sharpen_slope();

  /// Moves the entering variable until the leaving one is at its bound for every t. The row is that
  /// of the leaving one.
  void pivot(int entering, int leaving, Side side, SharedBalls row);

  /// Brings the reduced costs up to date, and throws Undecided unless they are feasible. That is
  /// put off until they are needed, as the last pivot of a run often needs none.
  void reprice();

  /// Sheds the errors that pivots have piled up. It touches all the variables.
  void refactor();

 private:
  static constexpr std::uint8_t rises = 1;
  static constexpr std::uint8_t falls = 2;

  struct Value {
    BallLine offset = {};
    std::optional<Side> origin = std::nullopt;  ///< Nothing stands for zero.
    int shifts = 0;                             ///< How many of them the offset includes.
  };

  /// Each variable in the column rises by its entry times the amount.
  struct Shift {
    SharedBalls column;
    BallLine amount;
  };

  /// Today's entry of each variable that has changed.
  template <class Entry>
  struct UndoLog {
    std::vector<char> has;
    std::vector<std::pair<int, Entry>> entries = {};

    void save(int variable, const Entry& entry) {
      if (std::exchange(has[variable], 1) == 0) entries.emplace_back(variable, entry);
    }
  };

  struct Repricing {
    int leaving = 0;
    Ball step;
    SharedBalls row;
  };

  [[nodiscard]] const RowMove* move_at(int variable) const;
  [[nodiscard]] Line exact_end(int variable, std::optional<Side> side) const;
  [[nodiscard]] BallLine end(int variable, std::optional<Side> side) const;
  [[nodiscard]] BallLine room_of(int variable, const Value& value, Side side) const;
  [[nodiscard]] BallVector rates_of_sides() const;
  const Value& current(int variable);
  void set_value(int variable, const BallLine& offset, std::optional<Side> origin);
  void note_value(int variable);
  void set_reduced(int variable, const Ball& reduced);
  void shift(SharedBalls column, const BallLine& amount);
  std::vector<Ball> fresh_offsets(Rational Line::*part);
  void rewind();

  BallTableau tableau_;
  std::shared_ptr<const SideMove> move_;
  std::vector<Value> values_;
  std::vector<Shift> shifts_;
  RoomFilter filter_;
  std::vector<std::uint8_t> freedom_;
  std::vector<Ball> reduced_;
  BallLine cost_change_;
  std::optional<Repricing> repricing_;

  UndoLog<Value> value_log_;
  UndoLog<Ball> reduced_log_;
};

}  // namespace gnomon
