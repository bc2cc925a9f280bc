// How many rows a sheet has. The compiler knows those of a gas, and keeps them in registers; a
// mixture adds any number.
#pragma once

#include <type_traits>

namespace plenum::packed {

/// `Fixed` rows and, if `Open`, some `more`.
template <int Fixed, bool Open = false>
struct Height {
  int more = 0;

  constexpr int count() const { return Fixed + (Open ? more : 0); }

  /// Calls `body(rows, first row)` for groups whose number of `rows` is a constant of its type.
  template <class Body>
  void for_groups(const Body& body) const {
    body(std::integral_constant<int, Fixed>(), 0);
    if constexpr (Open) {
      for (int row = Fixed; row < count(); ++row) {
        body(std::integral_constant<int, 1>(), row);
      }
    }
  }
};

/// What a state holds beyond its gas: volume fractions, and then as many masses per volume or none.
struct Composition {
  int fractions = 0;
  int masses = 0;
};

/// The rows of a state. Unless `Mixed`, the compiler drops all that concerns a composition.
template <int D, bool Mixed = false>
class Unknowns : public Height<D + 2, Mixed> {
 public:
  static constexpr int first_fraction = D + 2;

  explicit Unknowns(const Composition& composition = {})
      : Height<D + 2, Mixed>{composition.fractions + composition.masses},
        fractions_(composition.fractions) {}

  constexpr int fractions() const { return Mixed ? fractions_ : 0; }
  constexpr int first_mass() const { return first_fraction + fractions(); }
  constexpr int masses() const { return this->count() - first_mass(); }

  /// The rows of a flux. After those of the state, a mixture has the velocity itself.
  constexpr Height<D + 2, Mixed> fluxes() const { return {this->more + (fractions() > 0 ? 1 : 0)}; }

 private:
  int fractions_;
};

}  // namespace plenum::packed
