#include "core/run/output_folder.hpp"

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <map>
#include <sstream>
#include <utility>
#include <vector>

#include <boost/crc.hpp>
#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include "core/support/errors.hpp"

namespace plenum {
namespace {

namespace fs = std::filesystem;
using Names = std::set<std::string, std::less<>>;

/// The record is this line, and then on each line a file's name, NAME/frame=NUMBER, or
/// NAME/CHECKSUM. Each further rank keeps its own, until the next run merges them.
constexpr std::string_view record_heading = "Plenum's files in this folder, format 1";
constexpr std::string_view frame_mark = "/frame=";
constexpr std::string_view draft_suffix = ".part";
constexpr std::string_view other_folder = "Choose another folder with --output.";

std::string record_name(const FolderClaim& claim) { return ".plenum-" + claim.command; }

std::string draft_name(std::string_view name) { return fmt::format(".{}{}", name, draft_suffix); }

/// The name itself, unless it is a draft's.
std::string_view target_name(std::string_view name) {
  const bool is_draft = name.starts_with('.') && name.substr(1).ends_with(draft_suffix);
  return is_draft ? name.substr(1, name.size() - 1 - draft_suffix.size()) : name;
}

bool is_plain_name(std::string_view name) {
  constexpr std::string_view forbidden("/\n\0", 3);
  return !name.empty() && name[0] != '.' && name.find_first_of(forbidden) == std::string_view::npos;
}

std::string checksum_line(std::string_view name, std::string_view text) {
  boost::crc_32_type crc;
  crc.process_bytes(text.data(), text.size());
  return fmt::format("{}/{:08x}", name, crc.checksum());
}

std::string entry_line(std::string_view name, std::optional<std::size_t> frame) {
  return frame ? fmt::format("{}{}{}\n", name, frame_mark, *frame) : fmt::format("{}\n", name);
}

struct Record {
  std::map<std::string, std::optional<std::size_t>, std::less<>> names;  ///< With their frames.
  Names checksum_lines;
  std::vector<fs::path> of_further_ranks;
};

void read_entries(const fs::path& path, Record& record) {
  std::ifstream file(path);
  std::string line;
  if (std::getline(file, line) && !file.eof() && line != record_heading) {
    throw InputError({path.string(), 1}, "this is not a list of results that this version can read",
                     other_folder);
  }
  // A line without its end was cut short, and might now spell a name of the user's.
  while (std::getline(file, line) && !file.eof()) {
    const std::size_t mark = line.find(frame_mark);
    if (!is_plain_name(line.substr(0, mark))) {
      record.checksum_lines.insert(line);
    } else if (mark == std::string::npos) {
      record.names[line] = std::nullopt;
    } else {
      record.names[line.substr(0, mark)] =
          std::strtoull(&line[mark + frame_mark.size()], nullptr, 10);
    }
  }
}

Record read_record(const FolderClaim& claim) {
  Record record;
  const std::string own = record_name(claim);
  read_entries(claim.path / own, record);
  const bool adopts =
      record.names.empty() &&
      std::any_of(claim.resumes_from.begin(), claim.resumes_from.end(),
                  [&](const std::string& name) { return fs::exists(claim.path / name); });
  for (const fs::directory_entry& entry : fs::directory_iterator(claim.path)) {
    const std::string name = entry.path().filename();
    if (name.starts_with(own + '.')) {
      read_entries(record.of_further_ranks.emplace_back(entry.path()), record);
    } else if (adopts && claim.may_write(name)) {
      record.names.try_emplace(name);
    }
  }
  return record;
}

/// STEM.WORD.EXTENSION, with a number if that is taken.
fs::path free_name(const fs::path& path, std::string_view word) {
  fs::path kept = path;
  for (int copy = 1; fs::exists(fs::symlink_status(kept)); ++copy) {
    kept.replace_filename(fmt::format("{}.{}{}{}", path.stem().string(), word,
                                      copy > 1 ? fmt::format("-{}", copy) : "",
                                      path.extension().string()));
  }
  return kept;
}

std::string contents_of(const fs::path& path) {
  std::ostringstream text;
  text << std::ifstream(path, std::ios::binary).rdbuf();
  return std::move(text).str();
}

/// Renames the editable file, unless the record proves it unchanged.
void keep_edits(const FolderClaim& claim, const Record& record) {
  const fs::path path = claim.path / claim.editable;
  if (!record.names.contains(claim.editable) || !fs::is_regular_file(path) ||
      record.checksum_lines.contains(checksum_line(claim.editable, contents_of(path)))) {
    return;
  }
  const fs::path kept = free_name(path, "edited");
  fs::rename(path, kept);
  claim.notify(fmt::format("{} may hold changes of yours, so it is kept as {}", path.string(),
                           kept.string()));
}

[[noreturn]] void refuse_folder(const FolderClaim& claim, const std::error_code& error) {
  throw InputError({claim.path.string()}, "cannot write results here: " + error.message(),
                   other_folder);
}

/// The folder, or the nearest of its ancestors that exists, must be a folder open to us.
void check_access(const FolderClaim& claim) {
  fs::path path = fs::absolute(claim.path);
  while (access((path / ".").c_str(), R_OK | W_OK | X_OK) != 0) {
    if (errno != ENOENT || !path.has_relative_path()) {
      refuse_folder(claim, {errno, std::generic_category()});
    }
    path = path.parent_path();
  }
}

}  // namespace

void check_folder(const FolderClaim& claim) {
  check_access(claim);
  if (!fs::exists(claim.path)) {
    return;
  }
  const auto recorded = read_record(claim).names;
  std::vector<std::string> foreign;
  for (const fs::directory_entry& entry : fs::directory_iterator(claim.path)) {
    const std::string name = entry.path().filename();
    const bool ours = recorded.contains(target_name(name)) && !entry.is_directory();
    if (!ours && claim.may_write(target_name(name))) {
      foreign.push_back(name);
    }
  }
  if (!foreign.empty()) {
    const std::string& first = *std::min_element(foreign.begin(), foreign.end());
    throw InputError(
        {(claim.path / first).string()},
        fmt::format("the results would replace this file{}, which no earlier run wrote",
                    foreign.size() > 1 ? fmt::format(" and {} more", foreign.size() - 1) : ""),
        "Move it away, or choose another folder with --output.");
  }
}

OutputFolder::OutputFolder(FolderClaim claim) : claim_(std::move(claim)) {
  check_access(claim_);
  if (std::error_code error; !fs::create_directories(path(), error) && error) {
    refuse_folder(claim_, error);
  }
  lock_ = File(path(), O_RDONLY | O_DIRECTORY, path());
  if (!lock_.try_lock()) {
    throw InputError({path().string()}, "another run is writing to this folder",
                     "Wait for it to end, or choose another folder with --output.");
  }
  check_folder(claim_);
  if (claim_.resumes_from.empty()) {
    clear();
  }
}

OutputFolder::OutputFolder(FolderClaim claim, int rank) : claim_(std::move(claim)), rank_(rank) {}

void OutputFolder::prune(std::optional<std::size_t> kept_frames) {
  const Record earlier = read_record(claim_);
  keep_edits(claim_, earlier);
  const std::string own = record_name(claim_);
  std::string text = fmt::format("{}\n", record_heading);
  for (const auto& [name, frame] : earlier.names) {
    std::error_code absent;
    fs::remove(draft_path(name), absent);
    if ((kept_frames && (!frame || *frame < *kept_frames)) ||
        fs::equivalent(path() / name, claim_.case_file, absent)) {
      recorded_.insert(name);
      text += entry_line(name, frame);
    } else if (!fs::is_directory(path() / name)) {
      fs::remove(path() / name);
    }
  }
  for (const std::string& line : earlier.checksum_lines) {
    text += recorded_.contains(claim_.editable) ? line + '\n' : "";
  }
  recorded_.insert(own);  // The record does not list itself.
  record_ = write(own, text);
  for (const fs::path& merged : earlier.of_further_ranks) {
    fs::remove(merged);
  }
}

void OutputFolder::discard_drafts() {
  for (const fs::path& draft : std::exchange(drafts_, {})) {
    std::error_code ignored;
    fs::remove(draft, ignored);
  }
}

void OutputFolder::record(std::string_view name) {
  if (recorded_.contains(name)) {
    return;
  }
  std::error_code absent;
  // A further rank's file can be there already if the first has adopted it.
  if (!is_plain_name(name) || (fs::exists(fs::symlink_status(path() / name, absent)) &&
                               (rank_ == 0 || !read_record(claim_).names.contains(name)))) {
    throw RunError(fmt::format("will not write \"{}\" in {}: the name is taken or is not a file's",
                               name, path().string()));
  }
  if (!record_) {
    const fs::path own = path() / fmt::format("{}.{}", record_name(claim_), rank_);
    record_.emplace(own, O_WRONLY | O_CREAT | O_EXCL, own);
    record_->append(fmt::format("{}\n", record_heading));
  }
  record_->append(entry_line(name, frame_));
  recorded_.emplace(name);
}

fs::path OutputFolder::draft_path(std::string_view name) const { return path() / draft_name(name); }

const char* OutputFolder::draft(std::string_view name) {
  record(name);
  if (std::error_code absent; !drafts_.contains(draft_path(name))) {
    fs::remove(draft_path(name), absent);  // It might be a link to a file of the user's.
  }
  return drafts_.insert(draft_path(name)).first->c_str();
}

void OutputFolder::publish(std::string_view name) {
  std::error_code error;
  fs::rename(draft_path(name), path() / name, error);
  if (error) {
    throw RunError(fmt::format("cannot write {}: {}", (path() / name).string(), error.message()));
  }
  drafts_.erase(draft_path(name));
}

File OutputFolder::write(std::string_view name, std::string_view text) {
  File file(draft(name), O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW, path() / name);
  file.append(text);
  if (name == claim_.editable) {
    record_->append(checksum_line(name, text) + '\n');
  }
  publish(name);
  return file;
}

std::string OutputFolder::read(std::string_view name) const { return contents_of(path() / name); }

void OutputFolder::remove(std::string_view name) const {
  if (recorded_.contains(name)) {
    fs::remove(path() / name);
  }
}

void OutputFolder::rename(std::string_view name, std::string_view new_name) {
  if (recorded_.contains(name) && fs::exists(path() / name)) {
    record(new_name);
    fs::rename(path() / name, path() / new_name);
  }
}

void OutputFolder::set_aside(std::string_view name) const {
  if (recorded_.contains(name)) {
    const fs::path kept = free_name(path() / name, "earlier");
    fs::rename(path() / name, kept);
    claim_.notify(fmt::format("{} cannot be continued, so it is kept as {}", name, kept.string()));
  }
}

}  // namespace plenum
