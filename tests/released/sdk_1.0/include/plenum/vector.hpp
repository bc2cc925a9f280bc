// Points and vectors. They have three components in every dimension; the unused ones are zero.
#pragma once

#include <cmath>
#include <type_traits>

namespace plenum {

template <class T>
struct Vector {
  T x{};
  T y{};
  T z{};

  constexpr T& operator[](int axis) { return axis == 0 ? x : (axis == 1 ? y : z); }
  constexpr const T& operator[](int axis) const { return axis == 0 ? x : (axis == 1 ? y : z); }
};

using Point = Vector<double>;

template <class T>
constexpr Vector<T> operator+(const Vector<T>& a, const Vector<T>& b) {
  return {a.x + b.x, a.y + b.y, a.z + b.z};
}

template <class T>
constexpr Vector<T> operator-(const Vector<T>& a, const Vector<T>& b) {
  return {a.x - b.x, a.y - b.y, a.z - b.z};
}

template <class T>
constexpr Vector<T> operator*(const std::type_identity_t<T>& factor, const Vector<T>& a) {
  return {factor * a.x, factor * a.y, factor * a.z};
}

template <class T>
constexpr Vector<T> operator/(const Vector<T>& a, const std::type_identity_t<T>& divisor) {
  return {a.x / divisor, a.y / divisor, a.z / divisor};
}

template <class T>
constexpr T dot(const Vector<T>& a, const Vector<T>& b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

template <class T>
constexpr Vector<T> cross(const Vector<T>& a, const Vector<T>& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

template <class T>
T norm(const Vector<T>& a) {
  using std::sqrt;
  return sqrt(dot(a, a));
}

}  // namespace plenum
