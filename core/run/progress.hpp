// Tells a waiting user how far a run has come.
#pragma once

#include <iosfwd>
#include <string>

#include "core/simulation/loop.hpp"

namespace plenum {

/// Where progress goes.
struct Display {
  std::ostream* stream = nullptr;  ///< Null for none.
  /// Of a terminal, on which one line is redrawn. With 0, a log gets a line every few seconds.
  int columns = 0;
};

class Progress {
 public:
  /// `label` opens each line.
  Progress(const Display& display, const TimePlan& plan, std::string label = "");
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  /// Wipes the bar, so that what follows starts on a clean line.
  ~Progress();

  void start_from(const Moment& moment) { done_before_ = share_done(moment); }

  /// `seconds` have passed since the first step began.
  void update(const Moment& moment, double seconds);

 private:
  double share_done(const Moment& moment) const;

  Display display_;
  const TimePlan& plan_;
  std::string label_;
  double shown_at_ = 0;
  double done_before_ = 0;  ///< By the run that this one resumes.
};

}  // namespace plenum
