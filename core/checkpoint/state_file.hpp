// A state on disk, in one file that any number of ranks write, and any other number read.
//
//   file     "PLENUMCP", the header's length, the header, its checksum, and the segments
//   header   format, release, values per cell, cells, fingerprint, each segment's counts, a memo
//   segment  ranges of cell numbers (first, count), their checksum, the values, their checksum
//
// Whole numbers have 8 bytes, and all are little-endian. A segment is one rank's. The checksum of
// its values is chained over chunks of 4096 cells. The first four items of the file and the first
// two of the header are the same in every format.
#pragma once

#include <filesystem>
#include <fstream>

#include "core/mesh/domain.hpp"
#include "core/support/ranks.hpp"

namespace plenum {

inline constexpr std::uint64_t checkpoint_format = 1;

/// The file is not as it was written.
class Damaged : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct StateHeader {
  struct Segment {
    std::uint64_t ranges = 0;
    std::uint64_t cells = 0;
  };

  std::uint64_t format = checkpoint_format;
  std::string release{};  ///< Of the program that wrote it.
  std::uint64_t values = 0;
  std::uint64_t cells = 0;
  std::uint64_t fingerprint = 0;
  std::vector<Segment> segments{};
  std::string memo{};  ///< The caller's.

  static void members(auto& self, auto& archive) {
    archive(self.format, self.release, self.values, self.cells, self.fingerprint, self.segments,
            self.memo);
  }
};

/// All ranks, which find the file complete and on the disk afterwards. The memo is the first's.
/// Messages call the file `shown`.
void write_state(const std::filesystem::path& path, const std::filesystem::path& shown,
                 const Domain& mesh, const CellArray& state, const std::string& memo, Ranks& ranks);

/// Each rank has its own. Every method may throw `Damaged`.
class StateReader {
 public:
  /// Throws `InputError` if a later version wrote the file.
  explicit StateReader(const std::filesystem::path& path);

  const StateHeader& header() const { return header_; }

  /// Fills the owned cells of a state with the header's number of values. It looks first in the
  /// segment that this rank would write, and reads no values of a segment that has none of its
  /// cells.
  void read(const Domain& mesh, const CellArray& state, int rank);

 private:
  template <class T>
  std::vector<T> take(std::uint64_t count);
  void expect_checksum(std::uint64_t found);
  std::size_t read_segment(std::size_t segment, std::span<const NumberedRun> owned,
                           const CellArray& state, std::vector<bool>& filled);

  std::ifstream file_;
  std::uint64_t size_ = 0;
  StateHeader header_;
  std::vector<std::uint64_t> starts_;  ///< Of the segments, and the end of the last.
};

}  // namespace plenum
