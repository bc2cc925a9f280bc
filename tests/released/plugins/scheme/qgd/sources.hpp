// The case's sources at the cell centres. A face takes the mean of its two cells, so the two images
// of a periodic face agree whatever the formulas.
#pragma once

#include <plenum/numerics/cell_runs.hpp>
#include <plenum/numerics/columns.hpp>
#include <plenum/scheme.hpp>

namespace plenum::qgd {

/// Both arrays are laid out as the state is.
class SampledSources {
 public:
  SampledSources(const Problem& problem, Host& host, const Layout& layout);

  /// Those that `prepare` is still to take.
  std::size_t bytes() const;

  /// These two do nothing in a case without sources.
  void prepare();
  void sample(double time);

  /// A zero, the force and the heat, in the halo too.
  CellArray drive() const { return {drive_.data(), layout_}; }

  /// What the plain terms and the heat add to the rates.
  CellArray rates() const { return {rates_.data(), layout_}; }

 private:
  struct Scratch {
    Columns columns{12, longest_run};
    Vector<Out> centres = columns.take_vector();
    SourceTerms<Out> terms = columns.take_source_terms();
  };

  void sample(const CellRun& run, double time, const Scratch& scratch) const;

  const Problem& problem_;
  Host& host_;
  Layout layout_;
  std::vector<CellRun> runs_;
  std::vector<Scratch> scratch_;
  Buffer drive_;
  Buffer rates_;
};

}  // namespace plenum::qgd
