// Sections 3 and 4.1: the stencils of a cell, and the matrix (3.7) of each.
//
// Departures. Cells equally far away join a stencil all or none, so that it has the symmetry of the
// mesh. A stencil counts as singular if it amplifies noise too much. A central one then grows, a
// sector widens, and a cell with no central stencil at all lowers its degree. So does one between
// walls that are too near each other (thickness.hpp).
#pragma once

#include <memory>
#include <optional>
#include <unordered_map>

#include "thickness.hpp"

namespace plenum::ader {

struct StencilOptions {
  int degree = 0;
  int cells = 0;  ///< The paper's n_e, the cell itself included.
  bool sectors = true;
  bool wide = false;  ///< Whether cells also get a central stencil of one degree more.

  /// The layers of face neighbours within which a regular mesh fills every sector, and a few more.
  int depth(int dimension) const;

  /// Those of the wide stencil, as if it were the only one.
  StencilOptions of_wide(int dimension) const;
};

/// From the members' means, less the cell's, to the coefficients, by columns. In smooth flow a
/// sector has a thousandth of the weight, so single precision serves it, and halves the memory.
struct Fit {
  Signature signature;
  std::vector<double> central;
  std::vector<float> sector;

  bool is_singular() const { return central.empty() && sector.empty(); }
};

struct Stencil {
  std::vector<Index> members;  ///< Without the cell itself.
  std::shared_ptr<const Fit> fit;
};

struct CellStencils {
  int degree = 0;
  int rows = 0;                   ///< As `Thickness` gives them.
  std::vector<Stencil> stencils;  ///< The central one first. None at degree 0.
  std::optional<Stencil> wide;
  Signature signature;
};

/// One thread's.
class StencilFinder {
 public:
  StencilFinder(const Mesh& mesh, std::span<const Index> neighbours, const Thickness& thickness,
                const Basis& basis, const StencilOptions& options, int depth);

  CellStencils find(Index cell);

  /// Adds this finder's central stencil to those that another found, if it has the full degree.
  void add_wide(Index cell, CellStencils& stencils);

  int coefficients() const { return basis_.size(); }

 private:
  using Members = std::vector<int>;

  void visit(Index cell);

  /// Without the cell itself.
  int wanted_members(int degree) const;

  template <class Within>
  Members nearest(int degree, int wanted, const Within& within);
  void cut_layer(Members& members, std::size_t layer_start, int degree, int wanted) const;

  bool add_central(CellStencils& found, int degree);
  void add_sector(CellStencils& found, int corner, bool reverse);
  bool add(CellStencils& found, Members members);
  Fit fit(const Members& members, int degree, bool is_central);

  const Thickness& thickness_;
  const Basis& basis_;
  StencilOptions options_;
  Neighbourhood around_;
  std::vector<Basis::Corners> simplices_;
  std::vector<Signature> sets_;  ///< Of the members of the cell's stencils so far.
  std::unordered_map<Signature, std::shared_ptr<const Fit>, Signature::Hash> known_;
};

}  // namespace plenum::ader
