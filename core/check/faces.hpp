// Random states on a face, and a flux as a kernel of them.
#pragma once

#include <plenum/flux.hpp>

#include "core/check/kernel.hpp"

namespace plenum {

/// A flux never sees the gas law, so states of this one stand for all.
struct ModelGas {
  double gamma = 1.4;
  double p_inf = 0;

  GasState<double> state(double density, const Point& velocity, double pressure) const;
  GasState<double> state(const Conserved<double>& amounts) const;
};

/// A gas, and the units in which its states are drawn.
class StateSource {
 public:
  /// The units lie within `decades` powers of ten.
  StateSource(Draw& draw, double decades, bool is_ideal = false);

  /// Within `decades` powers of ten of the units, and up to this Mach number along each axis.
  GasState<double> state(double decades, double mach);

  const ModelGas& gas() const { return gas_; }

 private:
  Draw& draw_;
  double density_;
  double pressure_;
  ModelGas gas_;
};

struct FaceStates {
  GasState<double> left;
  GasState<double> right;
};

struct FaceResult {
  Conserved<double> flux;
  Waves<double> waves;
};

void show_state(Draw& draw, std::string_view label, const GasState<double>& gas);
void show_face(Draw& draw, const FaceStates& face);

/// Columns that the flux must not touch are null, and their outputs 0.
Kernel flux_kernel(const Flux& flux, int dimension = 3, bool with_waves = true);

/// Point `i` of that kernel's columns.
void set_face(ColumnSet& in, std::size_t i, const FaceStates& face);
FaceResult result_at(ColumnSet& out, std::size_t i);
inline constexpr std::size_t face_inputs = 16;

/// On that kernel's columns, of which it reads only the primitive ones.
bool evaluate_stiffened(const StiffenedFlux& flux, const ModelGas& gas, int dimension,
                        std::size_t count, ColumnSet& in, ColumnSet& out);

FaceResult flux_at(const Kernel& kernel, const FaceStates& face);

double fastest_wave(const FaceStates& face);

/// Nothing if they differ by round-off in the terms that a flux of these states is made of.
std::string unless_same_flux(const Conserved<double>& found, const Conserved<double>& expected,
                             const FaceStates& face);

}  // namespace plenum
