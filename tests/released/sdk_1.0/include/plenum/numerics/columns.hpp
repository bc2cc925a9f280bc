// Scratch space for batches.
#pragma once

#include <plenum/boundary.hpp>
#include <plenum/eos.hpp>
#include <plenum/host.hpp>
#include <plenum/source.hpp>
#include <plenum/transport.hpp>

namespace plenum {

/// Doubles that start as zeros, aligned for any vector width. A large buffer asks for huge pages,
/// and takes memory only where it is touched.
class Buffer {
 public:
  Buffer() = default;
  explicit Buffer(std::size_t size);
  /// For an array of the steps: its memory comes now, by `Host::take_pages`. In a virtual machine a
  /// first touch can cost as much as many steps, and ranks would wait for each other's.
  Buffer(std::size_t size, Host& host);
  Buffer(Buffer&& other) noexcept;
  Buffer& operator=(Buffer&& other) noexcept;
  ~Buffer();

  double* data() const { return data_; }
  std::size_t size() const { return size_; }
  double& operator[](std::size_t i) const { return data_[i]; }

 private:
  double* data_ = nullptr;
  std::size_t size_ = 0;
};

/// Owns `count` padded columns of `length` points, and hands them out in turn.
class Columns {
 public:
  Columns(std::size_t count, std::size_t length);

  /// Throws once all are taken.
  Out take();
  Vector<Out> take_vector();
  Primitive<Out> take_primitive();
  Conserved<Out> take_conserved();
  Thermodynamics<Out> take_thermodynamics();
  Thermal<Out> take_thermal() { return {take(), take(), take(), take()}; }
  Diffusion<Out> take_diffusion() { return {take(), take()}; }
  SourceTerms<Out> take_source_terms() { return {take_vector(), take(), take_conserved()}; }
  Hold<Out> take_hold() { return {take_vector(), take(), take(), take()}; }

 private:
  std::size_t stride_;
  std::size_t taken_ = 0;
  Buffer buffer_;
};

/// Columns for a single point, on the stack.
struct OnePoint {
  double lane[batch_padding];

  explicit OnePoint(double value = 0) : lane{value} {}
};

}  // namespace plenum
