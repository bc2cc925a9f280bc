// Viscous stress and heat conduction, by the symmetric interior penalty method of Arnold (1982),
// doi:10.1137/0719052. A cell's rates reach its face neighbours and no further.
//
// The method acts on the velocity and the temperature, projected onto the cell's polynomials, and
// not on the conserved variables. So the stress dissipates kinetic energy whatever the density, and
// the equation of state is asked at the cell's own points only.
#pragma once

#include <plenum/internal/dg/viscous_terms.hpp>

namespace plenum::rkdg {

/// The problem must have a transport law, and the space a degree of 1 or more.
template <int D>
dg::ViscousTermsByThread<D> navier_stokes(const Problem& problem, const dg::Space& space,
                                          const dg::FacePlan& plan, int threads);

}  // namespace plenum::rkdg
