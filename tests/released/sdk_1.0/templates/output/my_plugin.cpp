// Each frame as a table: a row for each cell, with its centre and the frame's arrays.
#include <fstream>
#include <iomanip>
#include <stdexcept>
#include <string>

#include <plenum/authoring/export.hpp>
#include <plenum/numerics/cell_runs.hpp>
#include <plenum/output.hpp>

using namespace plenum;

class MyOutput final : public Output {
 public:
  static constexpr About about{.name = "my_plugin", .description = "Frames as CSV"};

  bool may_write(std::string_view run_name, std::string_view file_name) const override {
    return file_name.starts_with(std::string(run_name) + "_frame_") && file_name.ends_with(".csv");
  }

  const char* write(const Frame& frame, std::string_view run_name, Folder& folder) override {
    name_ = std::string(run_name) + "_frame_" + std::to_string(frame.number);
    name_ += frame.pieces > 1 ? "_piece_" + std::to_string(frame.piece) + ".csv" : ".csv";
    std::ofstream file(folder.draft(name_));
    file << std::setprecision(17) << "time,x,y,z";
    for (const FrameArray& array : frame.arrays) {
      for (int k = 0; k < array.components; ++k) {
        const std::string suffix = array.components > 1 ? '_' + std::to_string(k) : "";
        file << ',' << std::quoted(array.name + suffix, '"', '"');
      }
    }
    for (std::size_t cell = 0; cell < frame.mesh->cell_count(); ++cell) {
      const Point centre = slot_centre(*frame.mesh, cell_slot(*frame.mesh, cell));
      file << '\n' << frame.time << ',' << centre.x << ',' << centre.y << ',' << centre.z;
      for (const FrameArray& array : frame.arrays) {
        for (int k = 0; k < array.components; ++k) {
          file << ',' << array.values[cell * array.components + k];
        }
      }
    }
    if (!(file << '\n' << std::flush)) {
      throw std::runtime_error("cannot write " + name_);
    }
    folder.publish(name_);
    return name_.c_str();
  }

 private:
  std::string name_;
};

PLENUM_PLUGIN(MyOutput)
