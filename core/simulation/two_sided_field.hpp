// Initial data often jump along a cell's diagonal or midline, where its quadrature points lie.
// Round-off would then choose the side, point by point, and a straight front would start jagged.
#pragma once

#include <plenum/eos.hpp>
#include <plenum/field.hpp>
#include <plenum/mesh.hpp>

namespace plenum {

/// The mean of a field just before and just beyond each point. On a jump, that is the mean of the
/// two sides' conserved variables; elsewhere it is the field, to round-off.
class TwoSidedField final : public Field {
 public:
  TwoSidedField(const Field& field, const Eos& eos, const Mesh& mesh);

  void evaluate(const Points& points, const Primitive<Out>& state,
                const Fractions<Out>& fractions) const override;

 private:
  void evaluate_beside(const Points& points, double way, const Primitive<Out>& state,
                       const Fractions<Out>& fractions) const;
  /// Leaves the mean fractions in `of_a`.
  Primitive<double> mean(const Primitive<double>& a, const Primitive<double>& b,
                         const Fractions<Out>& of_a, const Fractions<In>& of_b) const;

  const Field& field_;
  const Eos& eos_;
  Point direction_;
  double extent_;
};

}  // namespace plenum
