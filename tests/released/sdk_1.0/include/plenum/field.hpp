// Kind `field`: a state at any point and time. Initial data, references and prescribed boundary
// states are all fields.
#pragma once

#include <plenum/formula.hpp>
#include <plenum/fractions.hpp>
#include <plenum/plugin.hpp>
#include <plenum/state.hpp>

namespace plenum {

class Field : public Plugin {
 public:
  static constexpr const char* kind = "field";

  /// Writes all three velocity columns, and the fractions, which a mixture must pass. Any thread.
  virtual void evaluate(const Points& points, const Primitive<Out>& state,
                        const Fractions<Out>& fractions = {}) const = 0;
};

}  // namespace plenum
