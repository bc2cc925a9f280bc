// The tables over time: history.csv and probes.csv.
#pragma once

#include "core/run/csv.hpp"
#include "core/run/forces.hpp"
#include "core/run/sampler.hpp"
#include "core/simulation/loop.hpp"
#include "core/simulation/totals.hpp"

namespace plenum {

class History {
 public:
  static constexpr std::string_view file_name = "history.csv";
  static constexpr std::string_view probes_file_name = "probes.csv";

  /// What a checkpoint keeps of it.
  struct Position {
    std::int64_t written_step = -1;
    Totals initial_totals{};

    static void members(auto& self, auto& archive) {
      archive(self.written_step, self.initial_totals);
    }
  };

  History(const Simulation& simulation, OutputFolder& folder, Position position);

  const Position& position() const { return position_; }
  Totals totals(const Moment& moment) { return meter_.measure(moment).totals; }
  std::vector<Resultant> forces(const Moment& moment) { return forces_.measure(moment); }

  /// Adds the moment's rows if they are due. A moment that comes again gets them only once.
  void offer(const Moment& moment);
  /// The same, whether they are due or not.
  void add(const Moment& moment);

  /// Rows wait for about a second, unless this is `urgent`.
  void save(bool urgent);
  /// Waits until all are on the disk.
  void secure();

 private:
  const Simulation& simulation_;
  TotalsMeter meter_;
  ForceMeter forces_;
  Sampler sampler_;
  Position position_;
  std::vector<CsvLog> logs_;  ///< Of the totals, and of any probes. Only the first rank has them.
};

}  // namespace plenum
