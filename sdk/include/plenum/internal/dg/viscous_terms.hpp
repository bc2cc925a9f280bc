// What the sweep hands over in a viscous run. The calls are virtual, so that the sweep is compiled
// once for both kinds of run.
#pragma once

#include <memory>

#include <plenum/internal/dg/bundle_map.hpp>
#include <plenum/internal/dg/face_plan.hpp>
#include <plenum/internal/dg/lookahead.hpp>
#include <plenum/numerics/runge_kutta.hpp>
#include <plenum/wall_loads.hpp>

namespace plenum::dg {

/// The points of a pack of faces.
struct FacePoints {
  Sheet left;  ///< The conserved states.
  Packs areas;
  Sheet normals;    ///< Three rows.
  Sheet positions;  ///< Three rows, on a boundary.
};

/// One thread's. It follows the sweep through the `FacePlan`, with a pool of its own.
template <int D>
class ViscousTerms : public WallPenalties {
 public:
  virtual ~ViscousTerms() = default;

  /// `traces` are the pack's new ones, and its two gathers start at `moves`.
  virtual void evaluate_faces(const FacePack& pack, std::span<const Trace> traces,
                              const Move* moves, const FacePoints& points, const Stage& stage) = 0;

  /// Stands in for `weak_form`, inviscid fluxes included. `fluxes` has those of the sides filled
  /// in, by the gathers that start at `moves`.
  virtual void weak_form(const BundleMap<D>& map, const Move* moves, Sheet states, Sheet fluxes,
                         Sheet rates, Lookahead& lookahead) = 0;

  /// What diffusion adds to `Findings::fastest_rate`.
  virtual Pack rate(const BundleMap<D>& map, Sheet coefficients) = 0;
};

template <int D>
using ViscousTermsByThread = std::vector<std::unique_ptr<ViscousTerms<D>>>;

}  // namespace plenum::dg
