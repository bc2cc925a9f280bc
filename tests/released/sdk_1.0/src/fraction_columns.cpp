#include <algorithm>

#include <plenum/numerics/fraction_columns.hpp>

namespace plenum {

FractionColumns::FractionColumns(std::span<const double> values)
    : FractionColumns(values.size(), 1) {
  for (std::size_t material = 0; material < count; ++material) {
    *(*this)[material] = values[material];
  }
}

std::vector<double> fractions_at(const Fractions<In>& fractions, std::size_t i) {
  std::vector<double> values(fractions.count);
  for (std::size_t material = 0; material < fractions.count; ++material) {
    values[material] = fractions[material][i];
  }
  return values;
}

bool within_bounds(const Fractions<In>& fractions, std::size_t i) {
  bool within = rest_at(fractions, i) >= -fraction_slack;
  for (std::size_t material = 0; material < fractions.count; ++material) {
    within = within && fractions[material][i] >= -fraction_slack;
  }
  return within;
}

void copy_fractions(std::size_t count, const Fractions<In>& from, const Fractions<Out>& to) {
  for (std::size_t material = 0; material < from.count; ++material) {
    std::copy_n(from[material], count, to[material]);
  }
}

void find_mass_fractions_outside(const Mixture& mixture, Placement placement,
                                 const BoundaryBatch& batch, const Fractions<In>& volumes_inside,
                                 const Fractions<In>& masses_inside, const Fractions<Out>& result) {
  mixture.mass_fractions(batch.points.count, batch.outside.pressure, batch.fractions, result);
  for (std::size_t i = 0; placement != Placement::on_face && i < batch.points.count; ++i) {
    bool is_image = true;
    for (std::size_t material = 0; material < result.count; ++material) {
      is_image = is_image && batch.fractions[material][i] == volumes_inside[material][i];
    }
    for (std::size_t material = 0; is_image && material < result.count; ++material) {
      result[material][i] = masses_inside[material][i];
    }
  }
}

}  // namespace plenum
