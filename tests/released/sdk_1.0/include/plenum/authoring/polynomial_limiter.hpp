// Makes a limiter for discontinuous Galerkin schemes, on cells of any shape, of one pointwise
// function:
//
//   template <class Real> LimitedPolynomial<Real> limit(const CellPolynomial<Real>& cell) const;
//
// With `const Roughness<Real>&` as a second argument, it blends. It may take `double` in place of
// `Real`, at a cost in speed. Members `variables`, a `ChosenVariables`, and `idle` give its
// `PolynomialNeeds`.
//
// The limited polynomial should be a continuous function of the data. Round-off along an axis on
// which nothing varies then switches no cell, and a symmetric flow stays symmetric.
#pragma once

#include <array>
#include <string>

#include <plenum/authoring/members.hpp>
#include <plenum/authoring/row.hpp>
#include <plenum/limiter.hpp>
#include <plenum/numerics/shapes.hpp>
#include <plenum/settings.hpp>

namespace plenum {

/// One quantity in one cell. `PolynomialBatch` explains the members of this and the next two.
template <class Real>
struct CellPolynomial {
  int degree;
  int sides;
  bool paired;
  Row<Real> change;
  Row<Real> trace;
  Row<Real> difference;
  Row<Real> expected;
  Real ripple;
  Real scale;

  /// How far the neighbours' means reach above and below the cell's.
  Excursion<Real> room() const { return excursion(difference); }

  Excursion<Real> excursion(const Row<Real>& values) const {
    Excursion<Real> result{0.0, 0.0};
    for (int side = 0; side < sides; ++side) {
      result = {max(result.up, values[side]), max(result.down, -values[side])};
    }
    return result;
  }
};

template <class Real>
struct Roughness {
  Real own;
  Row<Real> neighbour;
};

/// Starts as the mean alone.
template <class Real>
struct LimitedPolynomial {
  std::array<Real, most_sides> change{};
  Real higher_share{};
  std::array<Real, most_sides> neighbour_share{};
};

/// The cell's own polynomial, with so much of its linear and of its higher part.
template <class Real>
LimitedPolynomial<Real> scaled(const CellPolynomial<Real>& cell,
                               const std::type_identity_t<Real>& linear_share,
                               const std::type_identity_t<Real>& higher_share) {
  LimitedPolynomial<Real> result{.higher_share = higher_share};
  for (int side = 0; side < cell.sides; ++side) {
    result.change[side] = linear_share * cell.change[side];
  }
  return result;
}

/// The largest share of `wanted`, up to all of it, that fits into `room`. Neither is negative.
template <class Real>
Real share_within(const Real& wanted, const Real& room) {
  return select(wanted > room, room / wanted, 1.0);
}

/// The parameter by which a case chooses a limiter's `variables`.
constexpr Parameter variables_parameter(const char* default_value) {
  return {.name = "variables",
          .help =
              "For DG only: what is limited. Characteristic variables ring less and cost more; "
              "by_degree takes them from degree 2",
          .type = Type::choice,
          .default_value = default_value,
          .choices = "conservative characteristic by_degree"};
}

class ChosenVariables {
 public:
  explicit ChosenVariables(const Settings& settings) : choice_(settings.text("variables")) {}

  LimitedVariables at(int degree) const {
    return choice_ == "characteristic" || (choice_ == "by_degree" && degree > 1)
               ? LimitedVariables::characteristic
               : LimitedVariables::conservative;
  }

 private:
  std::string choice_;
};

template <class Method, class Real>
concept Blends = requires(const Method& method, CellPolynomial<Real> cell, Roughness<Real> rough) {
  { method.limit(cell, rough) } -> std::same_as<LimitedPolynomial<Real>>;
};

template <class Method, class Real>
concept LimitsPolynomialsOf = Blends<Method, Real> ||
    requires(const Method& method, CellPolynomial<Real> cell) {
  { method.limit(cell) } -> std::same_as<LimitedPolynomial<Real>>;
};

PLENUM_MEMBER_CONCEPT(HasLimit, limit)
PLENUM_MEMBER_CONCEPT(HasIdle, idle)
PLENUM_MEMBER_CONCEPT(HasVariables, variables)

template <class Method>
concept LimitsPolynomials =
    HasLimit<Method> || LimitsPolynomialsOf<Method, Pack> || LimitsPolynomialsOf<Method, double>;

template <class Method>
class PointwisePolynomialLimiter final : public PolynomialLimiter {
 public:
  explicit PointwisePolynomialLimiter(const Method& method) : method_(method) {}

  PolynomialNeeds needs([[maybe_unused]] int degree) const override {
    PolynomialNeeds needs{.blends = blends};
    if constexpr (HasIdle<Method> || requires { method_.idle; }) {
      needs.idle = method_.idle;
    }
    if constexpr (HasVariables<Method> || requires { method_.variables; }) {
      needs.variables = method_.variables.at(degree);
    }
    return needs;
  }

  // The batch is too short to repay a copy of its many columns.
  void limit(const PolynomialBatch& batch) const override {
    for_lanes<Real>(batch.count, [&batch, this](std::size_t i) {
      const LimitedPolynomial<Real> result = limited(batch, i);
      store(batch.higher_share, i, result.higher_share);
      for (std::size_t side = 0; side < batch.change.size(); ++side) {
        store(batch.new_change[side], i, result.change[side]);
        if constexpr (blends) {
          store(batch.neighbour_share[side], i, result.neighbour_share[side]);
        }
      }
    });
  }

 private:
  using Real = std::conditional_t<LimitsPolynomialsOf<Method, Pack>, Pack, double>;
  static_assert(LimitsPolynomialsOf<Method, Real>,
                "a limiter of polynomials needs: template <class Real> LimitedPolynomial<Real> "
                "limit(const CellPolynomial<Real>& cell) const");
  static constexpr bool blends = Blends<Method, Real>;

  LimitedPolynomial<Real> limited(const PolynomialBatch& batch, std::size_t i) const {
    const CellPolynomial<Real> cell{.degree = batch.degree,
                                    .sides = static_cast<int>(batch.change.size()),
                                    .paired = batch.paired,
                                    .change = {batch.change, i},
                                    .trace = {batch.trace, i},
                                    .difference = {batch.difference, i},
                                    .expected = {batch.expected, i},
                                    .ripple = load<Real>(batch.ripple, i),
                                    .scale = load<Real>(batch.scale, i)};
    if constexpr (blends) {
      return method_.limit(
          cell, Roughness<Real>{load<Real>(batch.roughness, i), {batch.neighbour_roughness, i}});
    } else {
      return method_.limit(cell);
    }
  }

  Method method_;
};

}  // namespace plenum
