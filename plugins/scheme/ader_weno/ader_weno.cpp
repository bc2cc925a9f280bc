// The quadrature-free ADER-WENO scheme of Kudryashov and Lutsky (2017), whose section and equation
// numbers the files cite. Once, each cell finds its stencils (stencils.cpp). Then each step
//   1. gives each cell a polynomial per stencil (reconstruction.hpp),
//   2. blends those by their smoothness (weights.hpp),
//   3. evolves the blend within the cell (predictor.hpp),
//   4. solves one Riemann problem per face (face_flux.hpp),
//   5. and updates the means (update.hpp).
// Viscosity and conduction enter the third (viscous_nodes.hpp, wide_prediction.hpp) and the fourth
// (viscous_faces.hpp).
// A cell that comes out unphysical has its faces redone at first order (solver.cpp).
#include <algorithm>
#include <string>

#include <plenum/authoring/export.hpp>

#include "solver.hpp"

namespace plenum::ader {

class AderWeno final : public Scheme {
 public:
  static constexpr About about{
      .name = "ader_weno",
      .description = "One-step WENO finite volumes of high order, on simplices",
      .citation = "Kudryashov and Lutsky (2017), doi:10.20948/prepr-2017-39",
      .properties = "order_4 viscous",
      .caveats =
          "Takes lines, triangles and tetrahedra only: set mesh.simplices. On an irregular mesh it "
          "needs several kB per cell. Cells have straight edges, so a curved wall holds the order "
          "to 2."};

  static constexpr Parameter parameters[] = {
      {.name = "order",
       .help = "In space and time; at most 4 on tetrahedra",
       .type = Type::integer,
       .default_value = "4",
       .range = between(2, 5)},
      {.name = "stencil_cells",
       .help =
           "In each stencil; if left out, twice the coefficients of a polynomial, or in 1D as many",
       .type = Type::integer,
       .optional = true,
       .range = between(2, 100)},
      {.name = "corrector",
       .help = "Of the face flux; hll is the paper's, which is unstable in still gas under a flux "
               "that keeps contacts",
       .type = Type::choice,
       .default_value = "matched",
       .choices = "matched hll"}};

  static constexpr Part parts[] = {
      {.kind = "flux", .default_name = "hllc"},
      {.kind = "limiter", .default_name = "weno", .needs = "weno_weights/1"}};

  AderWeno(const Settings& settings, const Context& context)
      : settings_(settings), context_(context), dimension_(context.dimension()) {
    options_.degree = int(settings.integer("order")) - 1;
    if (dimension_ == 3 && options_.degree > 3) {
      settings.refuse("order", "ader_weno has no order 5 on tetrahedra", "Give 2, 3 or 4.");
    }
    const int coefficients = coefficient_count(dimension_, options_.degree);
    options_.cells = settings.has("stencil_cells") ? int(settings.integer("stencil_cells"))
                                                   : default_cells(coefficients);
    if (options_.cells < coefficients) {
      settings.refuse("stencil_cells",
                      "a polynomial of this order has " + std::to_string(coefficients) +
                          " coefficients, and a stencil needs at least as many cells",
                      "Give more, or leave it out.");
    }
  }

  Requirements requirements() const override {
    // The limit is that of the first-order scheme. Stretched cells in a corner need a margin.
    const double limit = 1.0 / dimension_;
    const double share =
        options_.degree == 4 && dimension_ > 1 ? 0.6 : (dimension_ == 3 ? 0.75 : 0.8);
    return {.halo_depth = options_.depth(dimension_),
            .one_step = {.default_cfl = share * limit, .stable_cfl = limit},
            .least_bytes_per_cell = least_bytes_per_cell(dimension_, options_)};
  }

  Solver* create_solver(const Problem& problem, Host& host) const override {
    const std::span<const Shape> shapes = problem.mesh().cells()->shapes;
    const auto other = std::find_if(shapes.begin(), shapes.end(),
                                    [&](Shape shape) { return shape != simplex(dimension_); });
    if (other != shapes.end()) {
      settings_.refuse(
          "",
          std::string("ader_weno takes triangles or tetrahedra only, and the mesh has a ") +
              reference_cell(*other).name,
          R"(Set "simplices": true in "mesh", which cuts every cell into those.)");
    }
    return make_solver(problem, host, context_, options_,
                       settings_.text("corrector") == "hll" ? Corrector::hll : Corrector::matched);
  }

 private:
  /// Eight tetrahedra are too few for a stable gradient.
  int default_cells(int coefficients) const {
    return dimension_ == 1 ? coefficients : std::max(2 * coefficients, dimension_ == 3 ? 12 : 0);
  }

  const Settings& settings_;
  const Context& context_;
  int dimension_;
  StencilOptions options_;
};

}  // namespace plenum::ader

PLENUM_PLUGIN(plenum::ader::AderWeno)
