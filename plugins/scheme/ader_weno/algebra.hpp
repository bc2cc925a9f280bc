// Dense algebra for the set-up. Eigen is slow to compile, so only algebra.cpp sees it.
#pragma once

#include <plenum/internal/packed/table.hpp>

namespace plenum::ader {

using packed::Table;

Table product(const Table& a, const Table& b);

/// The x that brings a x nearest to b, by QR. The columns of a must be independent.
Table solve(const Table& a, const Table& b);

/// The same for the identity as b.
Table pseudo_inverse(const Table& a);

/// `image` times the pseudo-inverse of a, or an empty table if the Frobenius norm of `gauge` times
/// it is not below the limit. Columns of those two beyond the number of a's are ignored.
Table bounded_inverse(const Table& a, const Table& image, const Table& gauge, double limit);

/// The upper triangle R of a = R'R.
Table cholesky_factor(const Table& a);

}  // namespace plenum::ader
