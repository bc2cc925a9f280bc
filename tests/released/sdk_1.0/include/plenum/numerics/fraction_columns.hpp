// Scratch space for the fractions of a mixture, and what is done to whole columns of them.
#pragma once

#include <span>
#include <vector>

#include <plenum/boundary.hpp>
#include <plenum/eos.hpp>

namespace plenum {

/// Fractions that own their columns. For one gas they allocate nothing.
class FractionColumns : public Fractions<Out> {
 public:
  FractionColumns(std::size_t columns, std::size_t length)
      : Fractions{nullptr, padded(length), columns}, numbers_(count * stride) {
    data = numbers_.data();
  }

  /// Of one point.
  explicit FractionColumns(std::span<const double> values);

  FractionColumns(FractionColumns&&) = default;

 private:
  std::vector<double> numbers_;
};

std::vector<double> fractions_at(const Fractions<In>& fractions, std::size_t i);

/// What is left for the last material at a point.
inline double rest_at(const Fractions<In>& fractions, std::size_t i) {
  double rest = 1;
  for (std::size_t material = 0; material < fractions.count; ++material) {
    rest -= fractions[material][i];
  }
  return rest;
}

/// Whether all at a point, and the rest, lie in [0, 1] up to `fraction_slack`.
bool within_bounds(const Fractions<In>& fractions, std::size_t i);

void copy_fractions(std::size_t count, const Fractions<In>& from, const Fractions<Out>& to);

/// The mass fractions outside a boundary that has evaluated `batch`. An image of the inside keeps
/// those inside; the materials of any other state have one temperature.
void find_mass_fractions_outside(const Mixture& mixture, Placement placement,
                                 const BoundaryBatch& batch, const Fractions<In>& volumes_inside,
                                 const Fractions<In>& masses_inside, const Fractions<Out>& result);

}  // namespace plenum
