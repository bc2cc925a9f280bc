// The flow along a straight line, cell by cell.
#pragma once

#include "core/simulation/time_loop.hpp"

namespace plenum {

/// Quantities along a line. Where it crosses a hole in the mesh, they are not numbers.
struct Profile {
  struct Quantity {
    std::string name;
    std::vector<double> values{};
    bool operator==(const Quantity&) const = default;
    static void members(auto& self, auto& archive) { archive(self.name, self.values); }
  };

  std::string axis{};  ///< What the positions are: a coordinate, or the distance along the line.
  std::string line{};  ///< In words; empty in one dimension.
  std::vector<double> positions{};
  std::vector<Quantity> quantities{};

  /// Null if it has no such quantity.
  const std::vector<double>* find(const std::string& name) const;
  bool operator==(const Profile&) const = default;
  static void members(auto& self, auto& archive) {
    archive(self.axis, self.line, self.positions, self.quantities);
  }
};

/// The mean volume of a cell, as a length.
double cell_size(const Mesh& mesh);

/// `velocity` is the component along the line.
class Transect {
 public:
  /// Without a line: all of a mesh in one dimension; else the case's first line, or failing that,
  /// the one through the middle along the longest axis.
  explicit Transect(const Simulation& simulation, const LinePlan* line = nullptr);

  /// Of the centres of the cells that it crosses.
  std::vector<double> centres() const;

  /// The names that `averages` takes: those of a profile, all fractions, and the scheme's arrays.
  std::vector<std::string> quantities() const;
  /// Of those cells.
  std::vector<double> averages(const Moment& moment, const std::string& quantity) const;

  /// The averages, or from degree 1 on, as many values of each polynomial as its degree.
  Profile profile(const Moment& moment) const;

  /// The case's reference at equally spaced points, if it has one.
  std::optional<Profile> exact(double time) const;

 private:
  /// The part of the line within one cell, in shares of its length.
  struct Chord {
    std::size_t cell;
    double first;
    double last;
    bool follows_hole;
  };

  Point point_at(double share) const { return from_ + share * (to_ - from_); }
  double position_of(const Point& point) const;
  std::vector<std::string> flow_quantities() const;
  Profile empty_profile() const;

  const Simulation& simulation_;
  Point from_;
  Point to_;
  Point direction_;
  int axis_ = -1;  ///< To which the line is parallel, if any.
  std::vector<Chord> chords_;
};

}  // namespace plenum
