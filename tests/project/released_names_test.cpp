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

TEST(ReleasedNames, AStoredCaseRunsAndGivesEveryKeyAndColumn) {
  const ScratchFolder folder;
  const Ending ending =
      run_program({"run", released + "case.json", "--output", "out"}, folder.path());
  ASSERT_EQ(ending.status, 0) << ending.err;
  for (const std::string name : {"case.json", "summary.json"}) {
    EXPECT_THAT(keys_in(folder.read("out/" + name)),
                testing::IsSupersetOf(keys_in(folder.read(released + name))));
  }
  for (const std::string name :
       {"history.csv", "probes.csv", "line_cut_0001.csv", "surface_ymin.csv"}) {
    const std::set<std::string> then = columns_in(folder.read(released + name));
    EXPECT_GT(then.size(), 5U) << name;
    EXPECT_THAT(columns_in(folder.read("out/" + name)), testing::IsSupersetOf(then));
  }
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
