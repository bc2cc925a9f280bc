// Stiffened gases, ideal ones included, that share a point at one pressure. Each has the internal
// energy Gamma p + Pi, with Gamma = 1 / (gamma - 1) and Pi = gamma p_inf / (gamma - 1). Those two
// mix by volume, as in Shyue (1998), so the mixture is again a stiffened gas.
//
// The flow needs no temperature. The one given is that at which the materials, each with its own
// p + p_inf = rho R T, would have the mixture's density.
#include <stdexcept>
#include <string>
#include <vector>

#include <plenum/authoring/export.hpp>
#include <plenum/authoring/lanes.hpp>
#include <plenum/numerics/columns.hpp>
#include <plenum/numerics/gas.hpp>
#include <plenum/numerics/quotient.hpp>

namespace plenum {
namespace {

/// A quantity that is linear in the pressure.
template <class Real>
struct Line {
  Real slope;
  Real offset;

  template <class Pressure>
  Pressure at(const Pressure& pressure) const {
    return slope * pressure + offset;
  }
};

/// A line for each material, mixed by volume.
class Rule {
 public:
  Rule() = default;
  explicit Rule(std::vector<Line<double>> lines) : last_(lines.back()) {
    lines.pop_back();
    for (const Line<double>& line : lines) {
      excesses_.push_back({line.slope - last_.slope, line.offset - last_.offset});
    }
  }

  const Line<double>& excess(std::size_t material) const { return excesses_[material]; }

  /// Calls `body(i, mixed line)` at each SIMD number.
  template <class Body>
  void sweep(std::size_t count, const Fractions<In>& fractions, Body body) const {
    if (fractions.count != excesses_.size()) {
      throw std::logic_error("a plugin calls the mixture without its fractions");
    }
    if (fractions.count == 1) {
      for_lanes(count, [=, last = last_, excess = excesses_[0]](std::size_t i) {
        const Pack share = load(fractions[0], i);
        body(i, Line<Pack>{last.slope + excess.slope * share, last.offset + excess.offset * share});
      });
      return;
    }
    for_lanes(count, [=, this](std::size_t i) {
      Line<Pack> line{last_.slope, last_.offset};
      for (std::size_t material = 0; material < fractions.count; ++material) {
        line.slope += excesses_[material].slope * load(fractions[material], i);
        line.offset += excesses_[material].offset * load(fractions[material], i);
      }
      body(i, line);
    });
  }

 private:
  Line<double> last_{};
  std::vector<Line<double>> excesses_;  ///< Of the others over the last.
};

double one_value(const Eos& eos, decltype(&Eos::pressure) function, double first, double second) {
  OnePoint result;
  (eos.*function)(1, OnePoint(first).lane, OnePoint(second).lane, result.lane, {});
  return result.lane[0];
}

/// A material's internal energy, and its density times its temperature.
struct Material {
  Line<double> energy{};
  Line<double> warmth{};

  /// Any plugin will do that behaves as a stiffened gas, so its constants are found by trial.
  explicit Material(const Eos& eos) {
    energy.slope = 1 / gas_state(eos, Primitive<double>{1, {}, 1}).grueneisen;
    energy.offset = -energy.slope * one_value(eos, &Eos::pressure, 1, 0);
    const double p_inf = energy.offset / (energy.slope + 1);
    warmth.slope = one_value(eos, &Eos::temperature, 1, 1 + p_inf) / (1 + 2 * p_inf);
    warmth.offset = warmth.slope * p_inf;
  }

  bool describes(const Eos& eos) const {
    const auto agree = [](double a, double b) { return abs(a - b) <= 1e-11 * abs(b); };
    bool same = energy.slope > 0 && warmth.slope > 0;
    for (const double density : {1e-3, 0.7, 2e3}) {
      for (const double pressure : {1e-2, 3.0, 1e5, 1e10}) {
        const GasState<double> gas = gas_state(eos, Primitive<double>{density, {}, pressure});
        same = same && agree(gas.internal_energy, energy.at(pressure)) &&
               agree(energy.slope * density * square(gas.sound_speed),
                     energy.at(pressure) + pressure) &&
               agree(density * one_value(eos, &Eos::temperature, density, pressure),
                     warmth.at(pressure));
      }
    }
    return same;
  }
};

}  // namespace

class StiffenedMixture final : public Eos, public Mixture {
 public:
  static constexpr About about{
      .name = "mixture",
      .description = "Several gases and liquids, mixed by volume at one pressure",
      .citation = "Shyue (1998), doi:10.1006/jcph.1998.5930",
      .caveats =
          "Only ideal and stiffened gases mix. A mixed cell stands for a smeared interface: it has "
          "neither the sound speed of a bubbly liquid nor the heat exchange of blended gases."};
  static constexpr Parameter parameters[] = {
      {.name = "materials",
       .help = "Each material's equation of state; the last takes the volume that others leave",
       .type = Type::plugin,
       .kind = Eos::kind,
       .named = true}};
  static constexpr const char* offers = Mixture::id;

  explicit StiffenedMixture(const Settings& settings) : names_(settings.group("materials").keys()) {
    if (names_.empty()) {
      settings.refuse("materials", "the mixture has no material",
                      R"(Name each with its equation of state, as in {"air": "ideal_gas"}.)");
    }
    std::vector<Line<double>> energies;
    for (const char* name : names_) {
      const Material material = read_material(settings.group("materials"), name);
      energies.push_back(material.energy);
      warmths_.push_back(material.warmth);
    }
    energy_ = Rule(energies);
    warmth_ = Rule(warmths_);
  }

  const void* extension(std::string_view wanted) const override {
    return offer<Mixture>(*this, wanted);
  }

  std::span<const char* const> materials() const override { return names_; }

  bool thermodynamics(std::size_t count, In density, In pressure, const Thermodynamics<Out>& result,
                      const Fractions<In>& fractions) const override {
    // Only the last number can hold padding, so its verdict is kept apart.
    PackMask earlier(true);
    PackMask last(true);
    energy_.sweep(count, fractions, [=, &earlier, &last](std::size_t i, const Line<Pack>& line) {
      const Pack rho = load(density, i);
      const Pack p = load(pressure, i);
      const Pack inverse = 1.0 / (line.slope * rho);
      const Pack sound_speed = root((line.at(p) + p) * inverse);
      earlier = earlier && last;
      last = admissible(rho, sound_speed) && line.slope > 0.0;
      store(result.internal_energy, i, line.at(p));
      store(result.sound_speed, i,
            select(last, sound_speed, Pack(std::numeric_limits<double>::quiet_NaN())));
      store(result.grueneisen, i, rho * inverse);
    });
    return all(earlier && (last || is_padding((count - 1) / Pack::size * Pack::size, count)));
  }

  void pressure(std::size_t count, In /*density*/, In internal_energy, Out result,
                const Fractions<In>& fractions) const override {
    energy_.sweep(count, fractions, [=](std::size_t i, const Line<Pack>& line) {
      store(result, i, quotient(load(internal_energy, i) - line.offset, line.slope));
    });
  }

  void temperature(std::size_t count, In density, In pressure, Out result,
                   const Fractions<In>& fractions) const override {
    warmth_.sweep(count, fractions, [=](std::size_t i, const Line<Pack>& line) {
      store(result, i, line.at(load(pressure, i)) / load(density, i));
    });
  }

  void pressure_at(std::size_t count, In density, In temperature, Out result,
                   const Fractions<In>& fractions) const override {
    warmth_.sweep(count, fractions, [=](std::size_t i, const Line<Pack>& line) {
      store(result, i, (load(density, i) * load(temperature, i) - line.offset) / line.slope);
    });
  }

  void density_at(std::size_t count, In pressure, In temperature, Out result,
                  const Fractions<In>& fractions) const override {
    warmth_.sweep(count, fractions, [=](std::size_t i, const Line<Pack>& line) {
      store(result, i, line.at(load(pressure, i)) / load(temperature, i));
    });
  }

  /// A gas in tension, between drops of a liquid, weighs nothing.
  void mass_fractions(std::size_t count, In pressure, const Fractions<In>& fractions,
                      const Fractions<Out>& result) const override {
    for_lanes(count, [&](std::size_t i) {
      const auto weight = [&](std::size_t material, const Pack& share) {
        return max(share, 0.0) * max(warmths_[material].at(load(pressure, i)), 0.0);
      };
      Pack rest = 1.0;
      Pack sum = 0.0;
      for (std::size_t material = 0; material < fractions.count; ++material) {
        rest -= load(fractions[material], i);
        sum += weight(material, load(fractions[material], i));
      }
      sum += weight(fractions.count, rest);
      for (std::size_t material = 0; material < fractions.count; ++material) {
        const Pack share = load(fractions[material], i);
        store(result[material], i, select(sum > 0.0, weight(material, share) / sum, share));
      }
    });
  }

  void energy_slopes(std::size_t count, In pressure, const Fractions<Out>& result) const override {
    for (std::size_t material = 0; material < result.count; ++material) {
      for_lanes(count, [=, excess = energy_.excess(material)](std::size_t i) {
        store(result[material], i, excess.at(load(pressure, i)));
      });
    }
  }

 private:
  static Material read_material(const Settings& materials, const std::string& name) {
    if (name.find_first_not_of(' ') == std::string::npos) {
      materials.refuse(name, "a material has no name", "Give it one, such as \"water\".");
    }
    const auto& eos = static_cast<const Eos&>(materials.plugin(name));
    if (offered_by<Mixture>(eos) != nullptr) {
      materials.refuse(name, "the material \"" + name + "\" is itself a mixture",
                       "List its materials beside the others.");
    }
    const Material material(eos);
    if (!material.describes(eos)) {
      materials.refuse(name,
                       "the material \"" + name + "\" cannot mix: its equation of state, " +
                           std::string(materials.text(name)) + ", is not that of a stiffened gas",
                       "Use ideal_gas or stiffened_gas, fitted to the states that you expect.");
    }
    return material;
  }

  std::span<const char* const> names_;
  std::vector<Line<double>> warmths_;
  Rule energy_;
  Rule warmth_;
};

}  // namespace plenum

PLENUM_PLUGIN(plenum::StiffenedMixture)
