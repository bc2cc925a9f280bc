// The two solvers, which are built on the SDK's finite volumes.
#pragma once

#include <plenum/internal/fv/table.hpp>
#include <plenum/scheme.hpp>

namespace plenum::muscl {

using namespace fv;

Solver* make_box_solver(const Problem& problem, Host& host);
Solver* make_mesh_solver(const Problem& problem, Host& host);

}  // namespace plenum::muscl
