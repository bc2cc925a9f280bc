// A sum whose round-off does not grow with the number of its terms.
#pragma once

namespace plenum {

/// Knuth's two-sum gives the exact error of each addition; the errors are summed apart. Ogita, Rump
/// and Oishi (2005), doi:10.1137/030601818.
class CompensatedSum {
 public:
  explicit CompensatedSum(double start = 0) : sum_(start) {}

  void add(double term) {
    const double sum = sum_ + term;
    const double taken = sum - sum_;
    error_ += (sum_ - (sum - taken)) + (term - taken);
    sum_ = sum;
  }

  static void members(auto& self, auto& archive) { archive(self.sum_, self.error_); }

  double value() const { return sum_ + error_; }

 private:
  double sum_;
  double error_ = 0;
};

}  // namespace plenum
