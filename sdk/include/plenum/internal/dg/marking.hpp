// The indicator's second round: a suspect cell is shown with the jumps across its faces.
#pragma once

#include <plenum/internal/dg/inspection.hpp>
#include <plenum/internal/dg/surroundings.hpp>

namespace plenum::dg {

template <int D, class Equations>
class Marking {
 public:
  static constexpr int variables = D + 2;

  Marking(const Problem& problem, const Space& space, Surroundings<D, Equations>& surroundings)
      : indicator_(problem.part<Indicator>()),
        extent_(space.mesh().extent()),
        surroundings_(surroundings),
        gas_(problem.eos(), 1),
        spectra_(space, 1),
        traces_(variables, 2 * D),
        rows_(row_count, 2) {
    for (int row = 0; row < row_count; ++row) {
      columns_[row] = rows_[row].data;
    }
  }

  [[gnu::flatten]] LaneSet troubled(const BundleMap<D>& map, Sheet coefficients, Sheet means,
                                    const Concern& concern, const CellArray& state, double time) {
    const FiniteElement& element = map.element();
    const GasState<Pack> mean = gas_.complete_first<D>(means);
    spectra_.measure(0, element, coefficients);
    spectra_.set_scales(0, means[0][0], means[D + 1][0],
                        thermal_reserve(mean.density, mean.sound_speed, mean.grueneisen));

    multiply<variables>(element.side_means, coefficients, traces_);
    for (int side = 0; side < element.side_count(); ++side) {
      const State<D> own = traces_.get<variables>(side);
      const Values<2> beyond = surroundings_.traces_beyond(
          side, concern.suspect[0] | concern.suspect[1], watched<D>, state, coefficients, time);
      for (std::size_t w = 0; w < 2; ++w) {
        rows_[jump_rows + side].set(w, own[watched<D>[w]] - beyond[w]);
      }
      const Vector<Pack> area =
          map.metric(element.sides[side].offset).area(element.sides[side].normal);
      const Pack size = sqrt(dot_in<D>(area, area));
      set_both(area_rows + side, size);
      set_both(inflow_rows + side, -dot_in<D>(area, conserved_of<D>(own).momentum) /
                                       (size * abs(own[0]) * mean.sound_speed));
    }
    set_both(radius_row, map.radius());

    const auto sides = [&](int first) {
      return std::span(&columns_[first], std::size_t(element.side_count()));
    };
    indicator_.mark({spectra_.batch(1), sides(jump_rows), sides(area_rows), sides(inflow_rows),
                     columns_[radius_row], extent_},
                    spectra_.answers().data);
    return (spectra_.answer(0, 0) & concern.suspect[0]) |
           (spectra_.answer(0, 1) & concern.suspect[1]);
  }

 private:
  enum Row {
    radius_row,
    jump_rows,
    area_rows = jump_rows + 2 * D,
    inflow_rows = area_rows + 2 * D,
    row_count = inflow_rows + 2 * D,
  };

  void set_both(int row, const Pack& value) const {
    rows_[row].set(0, value);
    rows_[row].set(1, value);
  }

  const Indicator& indicator_;
  double extent_;
  Surroundings<D, Equations>& surroundings_;
  Gas gas_;
  Spectra<D> spectra_;
  Scratch traces_;
  Scratch rows_;
  std::array<In, row_count> columns_{};
};

}  // namespace plenum::dg
