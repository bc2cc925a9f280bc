#include <algorithm>
#include <cmath>
#include <limits>
#include <sstream>
#include <string>

#include <plenum/numerics/fraction_columns.hpp>
#include <plenum/numerics/given_fractions.hpp>

namespace plenum {
namespace {

constexpr const char* key = "fractions";

/// Far below `fraction_slack`, so that a run starts well within that.
constexpr double round_off = 1e-13;

std::string number_text(double value) {
  std::ostringstream text;
  text.precision(15);
  text << value;
  return text.str();
}

/// For each material, whether the case names it.
std::vector<bool> named_materials(const Settings& settings, const Eos& eos) {
  const std::span<const char* const> materials = materials_of(eos);
  std::vector<bool> named(materials.size());
  if (!settings.has(key)) {
    return named;
  }
  if (materials.empty()) {
    settings.refuse(key, "the equation of state is not a mixture, so there are no fractions",
                    R"(Leave them out, or give "eos" the type "mixture" and its "materials".)");
  }
  for (const std::string_view name : settings.group(key).keys()) {
    const auto found = std::find(materials.begin(), materials.end(), name);
    if (found == materials.end()) {
      std::string known;
      for (const char* material : materials) {
        known += (known.empty() ? "\"" : ", \"") + std::string(material) + '"';
      }
      settings.group(key).refuse(name, "the mixture has no material \"" + std::string(name) + '"',
                                 "Its materials are " + known + '.');
    }
    named[found - materials.begin()] = true;
  }
  return named;
}

std::optional<std::size_t> taker_of_rest(const std::vector<bool>& named) {
  if (!named.empty() && !named.back()) {
    return named.size() - 1;
  }
  if (std::count(named.begin(), named.end(), false) == 1) {
    return std::find(named.begin(), named.end(), false) - named.begin();
  }
  return std::nullopt;
}

/// `values` has one for each material, which is 0 unless it is named.
std::vector<double> checked(const Settings& settings, const Eos& eos, std::vector<double> values,
                            std::optional<std::size_t> taker) {
  double sum = 0;
  for (std::size_t material = 0; material < values.size(); ++material) {
    if (!(values[material] >= -round_off && values[material] <= 1 + round_off)) {
      settings.group(key).refuse(materials_of(eos)[material],
                                 "the fraction is " + number_text(values[material]),
                                 "Give a share of the volume, from 0 to 1.");
    }
    sum += values[material];
  }
  if (sum > 1 + round_off || (!taker && !values.empty() && sum < 1 - round_off)) {
    settings.refuse(key, "the fractions sum to " + number_text(sum),
                    "Give shares of the volume that sum to 1, or to less without \"" +
                        std::string(materials_of(eos).back()) + "\", which then takes the rest.");
  }
  if (taker) {
    values[*taker] = 1 - sum;
  }
  values.resize(fraction_count(eos));
  return values;
}

}  // namespace

std::vector<double> given_fractions(const Settings& settings, const Eos& eos) {
  const std::vector<bool> named = named_materials(settings, eos);
  std::vector<double> values;
  for (const char* material : materials_of(eos)) {
    values.push_back(named[values.size()] ? settings.group(key).number(material) : 0);
  }
  return checked(settings, eos, values, taker_of_rest(named));
}

FractionFormulas::FractionFormulas(const Settings& settings, const Eos& eos) {
  const std::vector<bool> named = named_materials(settings, eos);
  taker_ = taker_of_rest(named);
  std::vector<double> values;
  for (const char* material : materials_of(eos)) {
    const Formula* formula =
        named[formulas_.size()] ? &settings.group(key).formula(material) : nullptr;
    formulas_.push_back(formula);
    if (const auto value = formula != nullptr ? formula->constant() : 0.0) {
      values.push_back(*value);
    }
  }
  if (values.size() == formulas_.size()) {
    constant_ = checked(settings, eos, values, taker_);
  } else if (formulas_.size() == 1) {
    settings.refuse(key, "the mixture has one material, whose fraction cannot vary",
                    "Leave the fractions out, or add the other materials to \"eos\".");
  }
}

void FractionFormulas::evaluate(const Points& points, const Fractions<Out>& result) const {
  for (std::size_t material = 0; material < result.count; ++material) {
    if (constant_ || formulas_[material] == nullptr) {
      std::fill_n(result[material], points.count, constant_ ? (*constant_)[material] : 0);
    } else {
      formulas_[material]->evaluate(points, result[material]);
    }
  }
  if (constant_ || result.count == 0 || formulas_.back() == nullptr) {
    return;
  }
  std::vector<double> last(padded(points.count));
  formulas_.back()->evaluate(points, last.data());
  for (std::size_t i = 0; i < points.count; ++i) {
    const double missing = rest_at(result, i) - last[i];
    if (taker_) {
      result[*taker_][i] = missing;
    } else if (!(std::abs(missing) <= round_off)) {
      result[0][i] = std::numeric_limits<double>::quiet_NaN();
    }
  }
}

}  // namespace plenum
