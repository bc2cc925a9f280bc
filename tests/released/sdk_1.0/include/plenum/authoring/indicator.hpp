// Makes an indicator plugin of two pointwise functions, each of which returns a comparison:
//
//   template <class Real> auto screen(const Spectrum<Real>& cell) const;
//   template <class Real> auto mark(const Spectrum<Real>& cell, const Jumps<Real>& around) const;
//
// One that is left out says yes. Both may take `double` in place of `Real`, at a cost in speed.
#pragma once

#include <plenum/authoring/export.hpp>
#include <plenum/authoring/members.hpp>
#include <plenum/authoring/row.hpp>
#include <plenum/indicator.hpp>

namespace plenum {

/// One quantity in one cell. `SpectrumBatch` explains the members.
template <class Real>
struct Spectrum {
  int degree;
  Row<Real> energies;
  Real scale;

  /// Of the part of one degree. The mean does not count, so there is none below degree 1.
  Real energy(int of_degree) const { return of_degree < 1 ? Real(0.0) : energies[of_degree - 1]; }
};

/// What lies around that cell. `JumpBatch` explains the members.
template <class Real>
struct Jumps {
  int sides;
  Row<Real> jump;
  Row<Real> area;
  Row<Real> inflow;
  Real radius;
  double extent;
};

template <class Answer, class Real>
concept ComparisonOf = std::same_as<Answer, decltype(Real() < Real())>;

template <class Method, class Real>
concept Screens = requires(const Method& method, Spectrum<Real> cell) {
  { method.screen(cell) } -> ComparisonOf<Real>;
};

template <class Method, class Real>
concept Marks = requires(const Method& method, Spectrum<Real> cell, Jumps<Real> around) {
  { method.mark(cell, around) } -> ComparisonOf<Real>;
};

PLENUM_MEMBER_CONCEPT(HasScreen, screen)
PLENUM_MEMBER_CONCEPT(HasMark, mark)

template <class Method>
class PointwiseIndicator final : public Indicator {
 public:
  PointwiseIndicator(const Settings& settings, const Context& context)
      : method_(construct<Method>(settings, context)) {}

  void screen(const SpectrumBatch& batch, Out suspect) const override {
    using Real = std::conditional_t<Screens<Method, Pack>, Pack, double>;
    if constexpr (Screens<Method, Real>) {
      answer<Real>(batch.count, suspect,
                   [&](std::size_t i) { return method_.screen(spectrum<Real>(batch, i)); });
    } else {
      static_assert(!HasScreen<Method>,
                    "an indicator's screen must return a comparison, and be: template <class Real> "
                    "auto screen(const Spectrum<Real>& cell) const");
      std::fill_n(suspect, batch.count, 1.0);
    }
  }

  void mark(const JumpBatch& batch, Out troubled) const override {
    using Real = std::conditional_t<Marks<Method, Pack>, Pack, double>;
    if constexpr (Marks<Method, Real>) {
      answer<Real>(batch.cells.count, troubled, [&](std::size_t i) {
        return method_.mark(spectrum<Real>(batch.cells, i), jumps<Real>(batch, i));
      });
    } else {
      static_assert(!HasMark<Method>,
                    "an indicator's mark must return a comparison, and be: template <class Real> "
                    "auto mark(const Spectrum<Real>& cell, const Jumps<Real>& around) const");
      std::fill_n(troubled, batch.cells.count, 1.0);
    }
  }

 private:
  template <class Real, class Question>
  static void answer(std::size_t count, Out column, Question question) {
    for_lanes<Real>(
        count, [=](std::size_t i) { store(column, i, select(question(i), Real(1.0), Real(0.0))); });
  }

  template <class Real>
  static Spectrum<Real> spectrum(const SpectrumBatch& batch, std::size_t i) {
    return {.degree = static_cast<int>(batch.energy.size()),
            .energies = {batch.energy, i},
            .scale = load<Real>(batch.scale, i)};
  }

  template <class Real>
  static Jumps<Real> jumps(const JumpBatch& batch, std::size_t i) {
    return {.sides = static_cast<int>(batch.jump.size()),
            .jump = {batch.jump, i},
            .area = {batch.area, i},
            .inflow = {batch.inflow, i},
            .radius = load<Real>(batch.radius, i),
            .extent = batch.extent};
  }

  Method method_;
};

}  // namespace plenum

#define PLENUM_INDICATOR(Method) PLENUM_EXPORT(Method, ::plenum::PointwiseIndicator<Method>)
