// Section 6: the flux over a face and a step is the case's flux at their barycentre, plus the mean
// of the HLL flux of all that the predictions vary by (6.5).
//
// Departures. HLL damps entropy and shear at the speed of sound. If the case's flux does not, as
// HLLC does not, they are damped by the mean jump less the jump at the barycentre, which has either
// sign: from order 3, noise in still gas then grows without bound. So the corrector spares those
// waves as far as the flux does, in the way of Einfeldt et al. (1991),
// doi:10.1016/0021-9991(91)90211-3.
//
// The paper has no boundaries. There the outside state may depend on the inside one, the place and
// the time in any way, so the flux is integrated by quadrature instead.
//
// A flux between states that are not admissible is NaN, so that both cells fall back.
#pragma once

#include <optional>

#include <plenum/internal/packed/faces.hpp>
#include <plenum/numerics/face_flux.hpp>

#include "faces.hpp"
#include "reconstruction.hpp"
#include "viscous_faces.hpp"

namespace plenum::ader {

struct StepSpan {
  CellArray state;  ///< At its start.
  double time = 0;
  double step = 0;
};

/// How much of HLL's damping a flux spares a weak contact at rest: 1 for HLLC, and 0 for HLL
/// itself.
inline double spared_damping(const Flux& flux) {
  constexpr double gamma = 1.4;
  constexpr double jump = 1e-6;
  const Scratch rows(15, 1);
  const auto gas = [&](int first, double density) -> GasState<In> {
    const Sheet own = rows.from_row(first);
    own.set(0, Values<6>{density, 0.0, 1 / gamma, 1 / (gamma * (gamma - 1)), 1 / std::sqrt(density),
                         gamma - 1});
    return {own[0].data, {own[1].data}, own[2].data, own[3].data, own[4].data, own[5].data};
  };
  flux.evaluate(
      {1, 1, gas(0, 1 + jump), gas(6, 1), {rows[12].data, {rows[13].data}, rows[14].data}});
  return std::clamp(std::round(100 * (1 - 2 * rows[12].at(0, 0) / jump)) / 100, 0.0, 1.0);
}

/// One thread's.
template <int D>
class FaceFluxes {
 public:
  static constexpr int variables = D + 2;

  FaceFluxes(const Problem& problem, const SpaceTime& tables, const Faces& faces, double spared)
      : problem_(problem),
        tables_(tables),
        faces_(faces),
        spared_(spared),
        solver_(problem, 2 * batch_length),
        gas_(problem.eos(), 1),
        states_(variables, 2 * batch_length + 1),
        offsets_(2 * variables, 2 * batch_length),
        geometry_(6, batch_length + 1) {
    if (problem.transport() != nullptr) {
      viscous_.emplace(problem, tables, faces);
    }
  }

  void evaluate(std::size_t first, std::size_t end, const StepSpan& span) const {
    while (first < end) {
      std::size_t count = 0;
      while (count < batch_length && first + count < end &&
             faces_.packs()[first + count].boundary == no_index) {
        ++count;
      }
      if (count > 0) {
        within(first, count);
      } else {
        on_boundary(first, span);
      }
      first += std::max<std::size_t>(count, 1);
    }
  }

  /// Gives the faces of every slot whose mark is not 0 Rusanov's flux of the means.
  void fall_back(std::size_t first, std::size_t end, const StepSpan& span, In marks) const {
    for (std::size_t index = first; index < end; ++index) {
      const FacePack& pack = faces_.packs()[index];
      const ByLane<Index> left = slots_of(pack.left);
      const ByLane<Index> right = slots_of(pack.right);
      const PackMask marked =
          by_lane([&](int lane) { return marks[left[lane]] + marks[right[lane]]; }) > 0.0;
      if (!any(marked)) {
        continue;
      }
      states_.set(0, means_of<D>(span.state, right));
      set_normals(pack, 0, 1);
      if (pack.boundary != no_index) {
        set_positions(pack, 0, [&](int side) { return middle_of_side(side); });
        solver_.outside(problem_.boundary(pack.boundary),
                        {1, positions(), geometry_, span.time + 0.5 * span.step}, states_);
      }
      const FaceFrame<D, Pack> frame(vector_at<D>(geometry_, 0));
      const auto turned = [&](const State<D>& state) {
        GasState<Pack> gas = gas_.complete<D>(state);
        gas.velocity = frame.to_face(gas.velocity);
        return gas;
      };
      Conserved<Pack> flux =
          rusanov_flux(turned(means_of<D>(span.state, left)), turned(states_.get<variables>(0)))
              .flux;
      flux.momentum = frame.to_mesh(flux.momentum);
      if (viscous_) {
        flux = flux + viscous_->first_order(index, means_of<D>(span.state, left),
                                            means_of<D>(span.state, right), geometry_,
                                            span.time + 0.5 * span.step);
      }
      keep(index, state_of<D>(flux), lanes_of(marked));
    }
  }

 private:
  static constexpr std::size_t batch_length = 16;

  Sheet positions() const { return geometry_.from_row(3); }

  static ByLane<Index> slots_of(ByLane<Index> sides) {
    for (Index& side : sides) {
      side /= D + 1;
    }
    return sides;
  }

  static Point middle_of_side(int side) {
    const Point corner = reference_cell(simplex(D)).corners[opposite_corner(D, side)];
    return ((D + 1.0) * middle_of(simplex(D)) - corner) / D;
  }

  void set_normals(const FacePack& pack, std::size_t first, std::size_t count) const {
    for (int axis = 0; axis < D; ++axis) {
      for (std::size_t i = first; i < first + count; ++i) {
        geometry_[axis].set(i, load(pack.normal[axis].data(), 0));
      }
    }
  }

  /// `reference(side)` is the point in the left cell.
  template <class Reference>
  void set_positions(const FacePack& pack, std::size_t i, const Reference& reference) const {
    const Cells& cells = *problem_.mesh().cells();
    for (int lane = 0; lane < lane_count; ++lane) {
      const Point at =
          CellMap(cells, pack.left[lane] / (D + 1)).position(reference(pack.left[lane] % (D + 1)));
      for (int axis = 0; axis < D; ++axis) {
        positions()[axis].at(i, lane) = at[axis];
      }
    }
  }

  /// 1, or NaN.
  static Pack validity(const GasState<Pack>& left, const GasState<Pack>& right) {
    return select(
        admissible(left.density, left.sound_speed) && admissible(right.density, right.sound_speed),
        Pack(1.0), Pack(std::numeric_limits<double>::quiet_NaN()));
  }

  /// The entropy and the shear within a jump, all in the face's frame.
  static Conserved<Pack> carried_part(const GasState<Pack>& left, const GasState<Pack>& right,
                                      const Conserved<Pack>& jump) {
    // Averaged so that the state is still one of the gas, and a contact makes no sound.
    const Pack density = left.density + right.density;
    const Pack stiffness =
        left.density * square(left.sound_speed) + right.density * square(right.sound_speed);
    const Characteristics<D, Pack> waves({0.5 * density, 0.5 * (left.velocity + right.velocity),
                                          0.5 * (left.pressure + right.pressure),
                                          0.5 * (left.internal_energy + right.internal_energy),
                                          sqrt(stiffness / density),
                                          0.5 * (left.grueneisen + right.grueneisen)});
    Values<D + 3> amplitudes = zeros<D + 3>();
    amplitudes[0] = jump.mass - waves.compression(jump);
    for (int axis = 1; axis < D; ++axis) {
      amplitudes[3 + axis] = waves.motion(jump)[axis];
    }
    return waves.join(amplitudes);
  }

  /// Equations (6.6) to (6.10), for the faces at `i` of a solved batch.
  Conserved<Pack> corrector(const FaceBatch& batch, std::size_t i, const GasState<Pack>& left,
                            const GasState<Pack>& right) const {
    const SignalSpeeds<Pack> speeds = davis_speeds(left, right);
    const Pack slowest = min(speeds.slowest, 0.0);
    const Pack fastest = max(speeds.fastest, 0.0);
    const auto offset = [&](int first_row, std::size_t place) {
      return conserved_of<D>(offsets_.from_row(first_row).template get<variables>(place));
    };
    Conserved<Pack> damped = (slowest * fastest) * (offset(0, batch.count + i) - offset(0, i));
    if (spared_ > 0) {
      // The share that leaves them the damping of an upwind flux, and no more.
      const Pack speed = 0.5 * (left.velocity.x + right.velocity.x);
      const Pack product = min(slowest * fastest, -1e-290);
      const Pack share = 1.0 - (min(speed, 0.0) * fastest + max(speed, 0.0) * slowest) / product;
      const FaceFrame<D, Pack> frame(vector_at<D>(batch.normals, i));
      Conserved<Pack> carried =
          carried_part(left, right, {damped.mass, frame.to_face(damped.momentum), damped.energy});
      carried.momentum = frame.to_mesh(carried.momentum);
      damped = damped - spared_ * share * carried;
    }
    // The right cell's outward flux is against the normal.
    return (1.0 / (fastest - slowest)) *
           (fastest * offset(variables, i) + slowest * offset(variables, batch.count + i) + damped);
  }

  void keep(std::size_t index, State<D> flux, LaneSet lanes, const Pack& factor = 1.0) const {
    const Pack area = factor * load(faces_.packs()[index].area.data(), 0);
    for (Pack& value : flux) {
      value *= area;
    }
    scatter(flux, lanes, [&](int lane) { return faces_.flux(index * lane_count + lane); });
  }

  [[gnu::noinline, gnu::flatten]] void within(std::size_t first, std::size_t count) const {
    const Sheet states = states_;
    const Sheet offsets = offsets_;
    const double* records = faces_.record(0);
    const std::size_t record_size = faces_.record_size();
    for (std::size_t i = 0; i < count; ++i) {
      const FacePack& pack = faces_.packs()[first + i];
      const auto take = [&](const ByLane<Index>& sides, std::size_t place) {
        const auto record =
            gather<3 * variables>([&](int lane) { return records + record_size * sides[lane]; });
        for (int v = 0; v < variables; ++v) {
          states[v].set(place, record[v]);
          offsets[v].set(place, record[variables + v]);
          offsets[variables + v].set(place, record[2 * variables + v]);
        }
      };
      take(pack.left, i);
      take(pack.right, count + i);
      set_normals(pack, i, 1);
    }
    const FaceBatch batch{count, states, geometry_};
    solver_.solve(batch);
    for (std::size_t i = 0; i < count; ++i) {
      const GasState<Pack> left = solver_.gas(batch, i);
      const GasState<Pack> right = solver_.gas(batch, count + i);
      Conserved<Pack> flux =
          conserved_of<D>(solver_.face_flux(batch, i)) + corrector(batch, i, left, right);
      if (viscous_) {
        flux = flux + viscous_->within(first + i);
      }
      keep(first + i, state_of<D>(flux), all_lanes, validity(left, right));
    }
  }

  [[gnu::noinline]] void on_boundary(std::size_t index, const StepSpan& span) const {
    const FacePack& pack = faces_.packs()[index];
    const Boundary& boundary = problem_.boundary(pack.boundary);
    const bool copies = boundary.placement() == Placement::copied;
    const std::size_t count = tables_.side_rule.size();
    const FaceBatch batch{count, states_, geometry_};
    set_normals(pack, 0, count);
    for (std::size_t p = 0; p < count; ++p) {
      set_positions(pack, p, [&](int side) { return tables_.side_points[side][p]; });
    }
    State<D> sum = zeros<variables>();
    std::size_t value = 0;
    for (const QuadraturePoint& moment : tables_.time_rule) {
      for (std::size_t p = 0; p < count; ++p, value += variables) {
        const State<D> inside = gather<variables>(
            [&](int lane) { return faces_.boundary_states(pack.left[lane]) + value; });
        states_.set(p, inside);
        states_.set(count + p, copies ? means_of<D>(span.state, slots_of(pack.left)) : inside);
      }
      if (copies) {
        solver_.take_leaving_waves(batch);
      }
      solver_.outside(boundary,
                      {count, positions(), geometry_, span.time + moment.position.x * span.step},
                      states_.from(count));
      solver_.solve(batch);
      for (std::size_t p = 0; p < count; ++p) {
        const Pack weight = moment.weight * tables_.side_rule[p].weight *
                            validity(solver_.gas(batch, p), solver_.gas(batch, count + p));
        const State<D> flux = solver_.face_flux(batch, p);
        for (int v = 0; v < variables; ++v) {
          sum[v] += weight * flux[v];
        }
      }
    }
    if (viscous_) {
      sum = state_of<D>(conserved_of<D>(sum) +
                        viscous_->on_boundary(index, geometry_, span.time, span.step));
    }
    keep(index, sum, all_lanes);
  }

  const Problem& problem_;
  const SpaceTime& tables_;
  const Faces& faces_;
  double spared_;
  FaceSolver<D> solver_;
  Gas gas_;
  Scratch states_;
  Scratch offsets_;   ///< Of the state, and of the outward flux.
  Scratch geometry_;  ///< Normals and positions, three rows each.
  std::optional<ViscousFaces<D>> viscous_;
};

}  // namespace plenum::ader
