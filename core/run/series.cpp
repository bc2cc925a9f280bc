#include "core/run/series.hpp"

namespace plenum {

void Series::forget_removed(const OutputFolder& folder) {
  for (auto& [time, file] : frames) {
    if (!std::filesystem::exists(folder.path() / file)) {
      file.clear();
    }
  }
}

std::filesystem::path Series::list(Output* writer, OutputFolder& folder) const {
  std::vector<WrittenFrame> written;
  for (const auto& [time, file] : frames) {
    if (!file.empty()) {
      written.push_back({time, file.c_str()});
    }
  }
  if (writer == nullptr || written.empty()) {
    return {};
  }
  folder.set_frame(0);  // Without frames there is no list.
  return folder.path() / writer->list(written, run_name, folder);
}

}  // namespace plenum
