#include "core/run/frames.hpp"

#include "core/support/packing.hpp"

namespace plenum {
bool Frames::may_write(const Case& definition, std::string_view run_name,
                       std::string_view file_name) {
  const Output* writer = definition.frame_writer();
  return writer != nullptr && writer->may_write(run_name, file_name);
}

Frames::Frames(const Simulation& simulation, OutputFolder& folder, Series series)
    : simulation_(simulation),
      folder_(folder),
      writer_(simulation.definition().frame_writer()),
      series_(std::move(series)) {
  if (const Box* box = simulation.mesh().box()) {
    for (const std::string& block : simulation.ranks().gather(packed(*box))) {
      blocks_.push_back(unpacked<Box>(block));
    }
  }
  if (simulation.ranks().is_first()) {
    series_.forget_removed(folder);
    file_to_open_ = series_.list(writer_, folder);
  }
}

void Frames::write(const Moment& moment) {
  if (writer_ != nullptr) {
    const std::string file = write_piece(moment);
    simulation_.ranks().meet();
    series_.frames.emplace_back(moment.shown_time(), file);
    if (simulation_.ranks().is_first()) {
      file_to_open_ = series_.list(writer_, folder_);
    }
  }
}

std::string Frames::write_piece(const Moment& moment) {
  simulation_.solver().prepare_arrays(moment.time, moment.state);
  const Frame bare{.time = moment.shown_time(),
                   .mesh = &simulation_.mesh(),
                   .number = series_.frames.size(),
                   .piece = simulation_.ranks().rank(),
                   .pieces = simulation_.ranks().count(),
                   .blocks = blocks_};
  std::string file;
  with_frame_arrays(simulation_.frame_source(), moment.state, bare, [&](const Frame& frame) {
    folder_.set_frame(frame.number);
    file = writer_->write(frame, series_.run_name, folder_);
  });
  return file;
}

}  // namespace plenum
