// Holds the names of cases and results to those of `tests/released/run_1.0`, which 1.0 wrote.
#include <regex>
#include <set>
#include <sstream>

#include <gmock/gmock.h>

#include "tests/running/program.hpp"
#include "tests/support/scratch_folder.hpp"

namespace plenum {
namespace {

const std::string released = PLENUM_SOURCE_DIR "/tests/released/run_1.0/";

std::set<std::string> matches(const std::string& text, const std::regex& pattern) {
  return {std::sregex_token_iterator(text.begin(), text.end(), pattern, 1), {}};
}

std::set<std::string> keys_in(const std::string& json) {
  return matches(json, std::regex(R"re("(\w+)":)re"));
}

std::set<std::string> columns_in(const std::string& table) {
  return matches(table.substr(0, table.find('\n')), std::regex("([^,]+)"));
}

std::set<std::string> lines_in(const std::string& text) {
  return matches(text, std::regex("(.+)"));
}

/// Each released file of the folder has a namesake among the results, with its keys or columns.
void expect_names(const std::string& stored, std::vector<std::string> words) {
  const ScratchFolder folder;
  words.insert(words.end(), {"--output", "out"});
  const Ending ending = run_program(words, folder.path());
  ASSERT_EQ(ending.status, 0) << ending.err;
  for (const auto& entry : std::filesystem::directory_iterator(released + stored)) {
    const std::filesystem::path& path = entry.path();
    if (path.extension() == ".json" || path.extension() == ".csv") {
      const auto names_in = path.extension() == ".json" ? keys_in : columns_in;
      const std::set<std::string> then = names_in(folder.read(path.string()));
      EXPECT_GT(then.size(), 5U) << path;
      EXPECT_THAT(names_in(folder.read("out/" + path.filename().string())),
                  testing::IsSupersetOf(then))
          << path;
    }
  }
}

TEST(ReleasedNames, StoredCasesRunAndGiveEveryKeyAndColumn) {
  for (const std::string stored : {"", "steady/", "mixture/"}) {
    expect_names(stored, {"run", released + stored + "case.json"});
  }
}

TEST(ReleasedNames, StudiesGiveEveryColumn) {
  expect_names("converge", {"converge", released + "case.json", "--levels", "2"});
  expect_names("compare", {"compare", released + "case.json", "--vary", "flux=hll,hllc"});
}

TEST(ReleasedNames, EveryPluginKeepsItsParameters) {
  const ScratchFolder folder;
  std::istringstream page(run_program({"list", "--markdown"}, folder.path()).out);
  const std::regex entry(R"(^(?:#+ |\| `)([\w.]+).*)");
  std::string kind;
  std::string plugin;
  std::set<std::string> names;
  for (std::string line; std::getline(page, line);) {
    const std::string name = std::regex_replace(line, entry, "$1");
    if (line.starts_with("## ")) {
      kind = name + ' ';
    } else if (line.starts_with("### ")) {
      plugin = kind + name;
      names.insert(plugin);
    } else if (line.starts_with("| `")) {
      names.insert(std::string(plugin).append(" ").append(name));
    }
  }
  const std::set<std::string> then = lines_in(folder.read(released + "parameters.txt"));
  EXPECT_GT(then.size(), 80U);
  EXPECT_THAT(names, testing::IsSupersetOf(then));
}

TEST(ReleasedNames, EveryCommandKeepsItsFlags) {
  const ScratchFolder folder;
  const std::set<std::string> lines = lines_in(folder.read(released + "flags.txt"));
  EXPECT_GT(lines.size(), 9U);
  const std::regex flag("(--[a-z-]+)");
  for (const std::string& line : lines) {
    const Ending help = run_program({line.substr(0, line.find(' ')), "--help"}, folder.path());
    EXPECT_EQ(help.status, 0) << line;
    EXPECT_THAT(matches(help.out, flag), testing::IsSupersetOf(matches(line, flag))) << line;
  }
}

}  // namespace
}  // namespace plenum
