// The one declaration of a parameter. Validation, suggestions, defaults and `plenum describe` all
// derive from it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>

namespace plenum {

/// A constant array, as plain data.
template <class T>
struct List {
  const T* data = nullptr;
  std::size_t size = 0;

  constexpr List() = default;
  template <std::size_t N>
  constexpr List(const T (&items)[N]) : data(items), size(N) {}

  constexpr const T* begin() const { return data; }
  constexpr const T* end() const { return data + size; }
};

/// Beside each type stands the method of `Settings` that reads it.
enum class Type : std::uint32_t {
  number,    ///< `number`. Like every number, it may be written as a constant formula.
  integer,   ///< `integer`.
  flag,      ///< `flag`.
  choice,    ///< `text`: one of the words of `choices`.
  path,      ///< `text`: a file that exists, resolved against the case file's folder.
  vector,    ///< `vector`: one number per dimension.
  numbers,   ///< `numbers`: a list of any length.
  integers,  ///< `numbers`: the same, each of them whole.
  formula,   ///< `formula`: a function of x, y, z and t.
  formulas,  ///< `formula` with an axis: one function per dimension.
  group,     ///< `group`: an object whose keys are `members`.
  plugin,    ///< `plugin`: another plugin, of the kind `kind`. `text` gives its name.
};

struct Range {
  double lowest = -std::numeric_limits<double>::infinity();
  double highest = std::numeric_limits<double>::infinity();
  bool excludes_lowest = false;

  constexpr bool holds(double number) const {
    return (excludes_lowest ? number > lowest : number >= lowest) && number <= highest;
  }
};

constexpr Range above(double bound) { return {.lowest = bound, .excludes_lowest = true}; }
constexpr Range at_least(double bound) { return {.lowest = bound}; }
constexpr Range between(double lowest, double highest) { return {lowest, highest}; }

struct Parameter {
  const char* name = "";
  const char* help = "";  ///< One line.
  Type type = Type::number;
  const char* default_value = nullptr;  ///< As a user would type it. One number fills a vector.
  bool optional = false;                ///< May be left out although it has no default.
  Range range{};                        ///< Of a number, or of each number of a list.
  const char* choices = "";             ///< Separated by blanks.
  List<Parameter> members{};
  const char* kind = "";
  bool inlined = false;  ///< Unless the plugin is given by name, its keys stand beside these.
  /// It is an object of such values, under names that the user chooses. Read it as a `group`.
  bool named = false;
};

}  // namespace plenum
