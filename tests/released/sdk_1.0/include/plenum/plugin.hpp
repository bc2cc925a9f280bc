// The base of every object that a plugin makes, and the way in which interfaces grow.
//
// No interface, struct or enum that crosses the boundary ever changes, since batches pass between
// plugins of any age. Only `Manifest` may grow, at its end. Exceptions cross it too: throw only
// a `std::exception`, and let pass whatever the host throws.
#pragma once

#include <string_view>

namespace plenum {

/// Anything new is another interface, with a revisioned `id`, that an object may offer here. Ids
/// and properties that hold a dot, as `org.example.eddies/1` does, are left to third parties.
class Extensible {
 public:
  Extensible() = default;
  Extensible(const Extensible&) = delete;
  Extensible& operator=(const Extensible&) = delete;
  virtual ~Extensible() = default;

  /// The interface `id`, owned by this object, or null. Any thread.
  virtual const void* extension(std::string_view /*id*/) const { return nullptr; }
};

template <class Interface>
const Interface* offered_by(const Extensible& object) {
  return static_cast<const Interface*>(object.extension(Interface::id));
}

/// For an interface that changes its object.
template <class Interface>
Interface* mutably_offered_by(Extensible& object) {
  return const_cast<Interface*>(offered_by<Interface>(object));
}

/// The body of `extension` for an object that derives from these interfaces:
/// `return offer<Heat>(*this, id);`.
template <class... Interface, class Object>
const void* offer(const Object& object, std::string_view id) {
  const void* found = nullptr;
  ((found = id == Interface::id ? static_cast<const Interface*>(&object) : found), ...);
  return found;
}

/// Each kind of plugin derives from this and names itself in a static `kind`. The host creates and
/// destroys plugins on its main thread, and keeps each alive longer than any that refers to it.
class Plugin : public Extensible {};

}  // namespace plenum
