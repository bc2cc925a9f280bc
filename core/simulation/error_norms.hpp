// How far a state lies from a reference: in its cell averages, and in its polynomials.
#pragma once

#include <array>
#include <optional>

#include <plenum/numerics/cell_averages.hpp>

#include "core/simulation/time_loop.hpp"

namespace plenum {

/// The volume-weighted mean, the root mean square, and the largest of a difference.
struct Norms {
  double l1 = 0;
  double l2 = 0;
  double linf = 0;
};

/// A velocity's difference is the length of a vector, and is 0 where the reference is a vacuum.
struct Errors {
  Norms density{};
  Norms velocity{};
  Norms pressure{};
};

/// For reports that name every member.
inline constexpr std::array error_quantities{std::pair{"density", &Errors::density},
                                             std::pair{"velocity", &Errors::velocity},
                                             std::pair{"pressure", &Errors::pressure}};
inline constexpr std::array error_norms{std::pair{"l1", &Norms::l1}, std::pair{"l2", &Norms::l2},
                                        std::pair{"linf", &Norms::linf}};

/// `supply` hands its sink the reference's averages, for each of `cell_runs`.
Errors errors_against(const Simulation& simulation, const CellArray& state,
                      const std::function<void(const AverageSink&)>& supply);

/// Of the averages, against the case's reference, if it has one.
std::optional<Errors> reference_errors(const Simulation& simulation, const Moment& moment);

/// Of the polynomials, point by point, if the solver has any and the case a reference.
std::optional<Errors> polynomial_errors(const Simulation& simulation, const Moment& moment);

}  // namespace plenum
