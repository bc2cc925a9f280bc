#include <algorithm>
#include <new>
#include <stdexcept>
#include <utility>

#include <sys/mman.h>

#include <plenum/numerics/columns.hpp>

namespace plenum {
namespace {

constexpr std::align_val_t alignment{batch_padding * sizeof(double)};

bool is_large(std::size_t size) { return size * sizeof(double) >= (std::size_t{2} << 20U); }

}  // namespace

Buffer::Buffer(std::size_t size) : size_(size) {
  const std::size_t bytes = size * sizeof(double);
  if (!is_large(size)) {
    data_ = static_cast<double*>(::operator new(bytes, alignment));
    std::fill_n(data_, size, 0.0);
    return;
  }
  void* pages = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (pages == MAP_FAILED) {
    throw std::bad_alloc();
  }
  madvise(pages, bytes, MADV_HUGEPAGE);  // Advice only: small pages serve too.
  data_ = static_cast<double*>(pages);
}

Buffer::Buffer(std::size_t size, Host& host) : Buffer(size) { host.take_pages({data_, size}); }

Buffer::Buffer(Buffer&& other) noexcept
    : data_(std::exchange(other.data_, nullptr)), size_(std::exchange(other.size_, 0)) {}

Buffer& Buffer::operator=(Buffer&& other) noexcept {
  std::swap(data_, other.data_);
  std::swap(size_, other.size_);
  return *this;
}

Buffer::~Buffer() {
  if (is_large(size_)) {
    munmap(data_, size_ * sizeof(double));
  } else {
    ::operator delete(data_, alignment);
  }
}

// An odd number of cache lines per column spreads the columns over all sets of the cache.
Columns::Columns(std::size_t count, std::size_t length)
    : stride_(padded(length) | batch_padding), buffer_(count * stride_) {}

Out Columns::take() {
  if (taken_ == buffer_.size()) {
    throw std::logic_error("more columns were taken than were reserved");
  }
  return buffer_.data() + std::exchange(taken_, taken_ + stride_);
}

Vector<Out> Columns::take_vector() { return {take(), take(), take()}; }
Primitive<Out> Columns::take_primitive() { return {take(), take_vector(), take()}; }
Conserved<Out> Columns::take_conserved() { return {take(), take_vector(), take()}; }
Thermodynamics<Out> Columns::take_thermodynamics() { return {take(), take(), take()}; }

}  // namespace plenum
