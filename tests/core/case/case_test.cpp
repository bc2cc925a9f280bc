#include "core/case/case.hpp"

#include <array>

#include "tests/support/refusal.hpp"
#include "tests/support/scratch_folder.hpp"

namespace plenum {
namespace {

using Sets = std::vector<std::string>;
using Words = std::initializer_list<std::string_view>;

constexpr std::string_view channel_json = R"-({
  "$schema": "plenum.json",
  "constants": {"Mach": 3, "speed": "Mach*sqrt(1.4)"},
  "mesh": {"lower": [0, 0], "upper": ["1/3", 1], "cells": [4, 5]},
  "eos": "Ideal_Gas",
  "scheme": "muscl",
  "initial": {"density": "1 + x", "velocity": ["speed", 0], "pressure": 1},
  "boundary": {"xmin": {"type": "state", "density": 2, "pressure": 1}, "default": "wall"},
  "time": {"end": 0.2},
  "output": {"frames": 0}
})-";

constexpr std::string_view channel_ini = R"(eos = ideal_gas
scheme = muscl
[constants]
Mach = 3
speed = Mach*sqrt(1.4)
[mesh]
lower = 0, 0
upper = 1/3, 1
cells = 4, 5
[initial]
density = 1 + x
velocity = speed, 0
pressure = 1
[boundary.xmin]
type = state
density = 2
pressure = 1
[boundary]
default = wall
[time]
end = 0.2
[output]
frames = 0
)";

class Cases : public testing::Test {
 protected:
  Case open(const std::filesystem::path& file, const Sets& sets) {
    Case result(file, sets, catalogue, [this](std::string_view text) { notices += text; });
    result.compose(2);
    result.bind_boundaries(boundaries);
    return result;
  }

  Case channel(const Sets& sets = {}) {
    return open(scratch.write("my case.json", channel_json), sets);
  }

  testing::AssertionResult refuses(const Sets& sets, Words words) {
    return refused([&] { channel(sets); }, words);
  }

  ScratchFolder scratch;
  Catalogue catalogue{{PLENUM_FIXTURES, PLENUM_BUILD_DIR "/lib/plenum"}};
  std::vector<const char*> boundaries{"xmin", "xmax", "ymin", "ymax"};
  std::string notices;
};

TEST_F(Cases, AnOptionalKeyThatIsNullCountsAsLeftOut) {
  std::string text(channel_json);
  text.insert(text.find(R"("frames")"), R"("directory": null, "format": null, "probes": null, )");
  text.insert(1, R"("version": null, "description": null, "flux": null, "sample": null,
                    "transport": null, "source": null, "reference": null,)");
  EXPECT_EQ(open(scratch.write("nulls.json", text), {}).frame_writer(), nullptr);
  EXPECT_EQ(notices, "");
}

TEST_F(Cases, DefaultsComeFromTheSchemeAndTheHost) {
  Case loaded = channel({"output=null"});
  const Requirements requirements = loaded.scheme().requirements();
  EXPECT_EQ(loaded.name(), "my case");
  EXPECT_EQ(loaded.time().cfl,
            requirements.integrator(requirements.default_integrator).default_cfl);
  EXPECT_EQ(loaded.time().integrator, requirements.default_integrator);
  EXPECT_EQ(loaded.output().frames, 10);
  EXPECT_NE(loaded.frame_writer(), nullptr);
  EXPECT_EQ(loaded.source(), nullptr);
  EXPECT_EQ(loaded.reference().plugin, nullptr);

  std::string kinds;
  for (const Library& library : loaded.plugins()) {
    kinds += library.manifest->kind + std::string(" ");
  }
  EXPECT_EQ(kinds, "mesh eos scheme flux limiter field output boundary boundary ");
  loaded.default_history_steps(7);
  EXPECT_TRUE(mentions(loaded.resolved_text(), {"\"history_steps\": 7", "\"gas_constant\": 1",
                                                "\"format\": \"vtk\"", "\"version\": 1"}));
  EXPECT_EQ(channel().frame_writer(), nullptr);
}

TEST_F(Cases, IniAndJsonResolveAlike) {
  EXPECT_EQ(open(scratch.write("a.ini", channel_ini), {}).resolved_text(),
            channel().resolved_text());
}

TEST_F(Cases, AResolvedCaseResolvesToItselfInAnotherFolder) {
  const std::filesystem::path mesh = scratch.write("meshes/wing.MSH", "");
  const std::string text =
      channel(
          {"mesh=meshes/../meshes/wing.MSH", "mesh.periodic.a.1=b", "description=Ударная \"труба\"",
           "reference=initial", "source.force=0, -t", "time.step=1/30", "time.max_steps=1e3",
           "boundary.xmax={\"type\": \"farfield\", \"field\": \"initial\"}", "output.directory=out",
           "output.probes=[[0.1, 0.2]]", "output.lines.Mid={\"from\": [0, 0], \"to\": [1, 1]}"})
          .resolved_text();
  EXPECT_TRUE(mentions(text, {mesh.string(), "gmsh", "Mach*sqrt(1.4)", "1/30", "Ударная"}));
  EXPECT_FALSE(mentions(text, {"directory"}));
  EXPECT_EQ(open(scratch.write("out/case.json", text), {}).resolved_text(), text);
}

TEST_F(Cases, TopLevelMistakesAreNamed) {
  EXPECT_TRUE(refuses({"scheme=null", "shceme=muscl"}, {"(--set)", "Did you mean \"scheme\""}));
  EXPECT_TRUE(refuses({"eos=null"}, {"my case.json: eos", "missing", "ideal_gas"}));
  EXPECT_TRUE(refuses({"eos={\"gamma\": 2}"}, {"eos", "\"type\"", "ideal_gas"}));
  EXPECT_TRUE(refuses({"flux=hlcc"}, {"flux", "hlcc", "Did you mean \"hllc\""}));
  EXPECT_TRUE(refuses({"version=2", "novelty=1"}, {"version 2"}));
  EXPECT_TRUE(refuses({"constants.Mach=speed"}, {"constants.Mach", "unknown name \"speed\""}));
  EXPECT_TRUE(refuses({"constants.t=1"}, {"constants.t"}));
  EXPECT_TRUE(refuses({"constants.2a=1"}, {"constants.2a"}));
  EXPECT_TRUE(refuses({"reference=initial", "reference.density=1"}, {"reference.density"}));
}

TEST_F(Cases, TheMeshIsChosenByItsFile) {
  EXPECT_TRUE(refuses({"mesh={\"file\": \"absent.msh\"}"}, {"mesh.file", "absent.msh"}));
  EXPECT_TRUE(refuses({"mesh={\"file\": \"a.cgns\"}"}, {"mesh.file", "cgns", "gmsh"}));
  EXPECT_TRUE(refuses({"mesh={\"file\": \"a\"}"}, {"no extension"}));
  EXPECT_TRUE(refuses({"mesh={\"fiel\": \"a.msh\"}"}, {"Did you mean \"file\""}));
  EXPECT_TRUE(refuses({"mesh.type=box", "mesh.file=a.msh"}, {"mesh.file", "unknown key"}));
  EXPECT_TRUE(refuses({"mesh.type=box."}, {"Did you mean \"box\""}));
  EXPECT_TRUE(refuses({"mesh.refien=1"}, {"Did you mean \"refine\""}));

  const Case loaded = channel({"mesh.refine=2", "mesh.simplices=true", "mesh.periodic.Left=Right"});
  EXPECT_EQ(loaded.mesh().refine, 2);
  EXPECT_TRUE(loaded.mesh().simplices);
  EXPECT_EQ(loaded.mesh().periodic.at(0).first + loaded.mesh().periodic.at(0).second, "LeftRight");
}

TEST_F(Cases, PartsMustOfferWhatTheSchemeNeeds) {
  EXPECT_TRUE(refuses({"limiter=bare"}, {"muscl", "line_slopes/1", "These work", "minmod"}));
  EXPECT_EQ(notices, "");
  const Case lone = channel({"scheme=lone", "flux=hll"});
  EXPECT_TRUE(mentions(notices, {"\"lone\" uses no flux"}));
  EXPECT_EQ(lone.time().cfl, 0.125);
  EXPECT_THROW(lone.part("flux"), std::logic_error);
  EXPECT_TRUE(refuses({"scheme=lone", "flux=hlcc"}, {"hlcc"}));
}

TEST_F(Cases, TheDefaultCourantNumberFollowsTheIntegrator) {
  EXPECT_EQ(channel({"time.integrator=euler"}).time().cfl, 1.0 / 3);
  EXPECT_EQ(channel({"time.integrator=ssprk43"}).time().cfl, 1.6);
  EXPECT_EQ(channel({"time.integrator=ssprk43", "time.cfl=0.25"}).time().cfl, 0.25);
  EXPECT_TRUE(refuses({"time.integrator=rk95"}, {"time.integrator", "ssprk43"}));
}

TEST_F(Cases, TimeNeedsAnEndAndOneRuleForTheStep) {
  const TimePlan fixed = channel({"time.step=0.01", "time.max_steps=3"}).time();
  EXPECT_EQ(fixed.step, 0.01);
  EXPECT_EQ(fixed.max_steps, 3);
  EXPECT_FALSE(fixed.cfl);
  EXPECT_TRUE(refuses({"time.step=0.01", "time.cfl=0.5"}, {"cfl", "step"}));
  EXPECT_TRUE(refuses({"time={\"max_steps\": 3}"}, {"time.end", "missing"}));
  EXPECT_TRUE(refuses({"time.end=0,2"}, {"(--set): time.end", "decimal comma"}));
  EXPECT_TRUE(refuses({"time.integrator=leapfrog"}, {"time.integrator", "ssprk2"}));
}

TEST_F(Cases, ProbesAndLinesAreListsOrNamed) {
  for (const char* probes : {"[[0, 0], [1, 2]]", "(0, 0), (1, 2)", "1, 2", R"({"a": [1, 2, 0]})"}) {
    const OutputPlan plan = channel({std::string("output.probes=") + probes}).output();
    ASSERT_FALSE(plan.probes.empty());
    EXPECT_EQ(plan.probes.back().position.y, 2) << probes;
  }
  const OutputPlan plan = channel({R"(output.lines=[{"from": [0, 1], "to": [2, 3], "points": 5}])",
                                   "output.probes.Nose 0.5=0.5, 0", "output.directory=out"})
                              .output();
  EXPECT_EQ(plan.lines.at(0).name, "1");
  EXPECT_EQ(plan.lines.at(0).to.y, 3);
  EXPECT_EQ(plan.lines.at(0).points, 5);
  EXPECT_EQ(plan.probes.at(0).name, "Nose 0.5");
  EXPECT_EQ(plan.directory, scratch.path() / "out");
  EXPECT_TRUE(refuses({"output.probes=[[1]]"}, {"output.probes", "2D"}));
  EXPECT_TRUE(refuses({"output.frame=1"}, {"Did you mean \"frames\""}));
  EXPECT_TRUE(refuses({"output.frames=-1"}, {"output.frames", "at least 0"}));
}

TEST_F(Cases, EachSourceTermLandsInItsColumn) {
  const Case loaded =
      channel({"source.force=1, 2*x", "source.heat=3", "source.momentum=5, 6", "source.energy=t"});
  std::array<std::array<double, batch_padding>, 9> columns{};
  for (auto& column : columns) {
    column.fill(-1);
  }
  const auto out = [&](int i) { return columns[i].data(); };
  const std::array<double, batch_padding> x{4};
  loaded.source()->evaluate(
      {1, {x.data(), x.data(), x.data()}, 7},
      {{out(0), out(1), out(2)}, out(3), {out(4), {out(5), out(6), out(7)}, out(8)}});
  const double expected[] = {1, 8, 0, 3, 0, 5, 6, 0, 7};
  for (int i = 0; i < 9; ++i) {
    EXPECT_EQ(*out(i), expected[i]) << i;
  }
}

TEST_F(Cases, BoundariesAreBoundByName) {
  boundaries = {"XMIN", "Wall", "wall", "вход 1", "side", "side.Top", "in.1"};
  const Case loaded = channel({"boundary.Wall=outflow", "boundary.вход 1=outflow",
                               "boundary.side=outflow", "boundary.side.Top=wall",
                               "boundary.in.1.type=state", "boundary.in.1.field=initial"});
  Sets keys;
  for (const Placed<Boundary>& condition : loaded.boundaries()) {
    keys.push_back(condition.place.key.substr(std::string_view("boundary.").size()));
  }
  EXPECT_EQ(keys, (Sets{"xmin", "Wall", "default", "вход 1", "side", "side.top", "in.1"}));
  EXPECT_EQ(open(scratch.write("case.json", loaded.resolved_text()), {}).resolved_text(),
            loaded.resolved_text());
  EXPECT_TRUE(refuses({"boundary.WALL=wall"}, {"\"Wall\" or \"wall\""}));
  EXPECT_TRUE(refuses({"boundary.Xmin=wall"}, {"twice"}));
}

TEST_F(Cases, BoundaryMistakesAreNamed) {
  EXPECT_TRUE(refuses({"boundary.default=null"}, {"my case.json:8", "xmax", "ymax", "default"}));
  EXPECT_TRUE(refuses({"boundary.inlet=wall"}, {"inlet", "xmin"}));
  EXPECT_TRUE(refuses({"boundary=wall"}, {"\"default\""}));
  boundaries = {};
  EXPECT_TRUE(refuses({"mesh.periodic.xmax=xmin"}, {"boundary.xmin", "periodic pair"}));
  EXPECT_TRUE(channel({"boundary=null"}).boundaries().empty());
}

}  // namespace
}  // namespace plenum
