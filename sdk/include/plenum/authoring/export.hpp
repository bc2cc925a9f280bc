// Turns a class into a plugin library.
//
// The class says what it is in `static constexpr About about`, and may declare
// `static constexpr Parameter parameters[]`, `static constexpr Part parts[]` and, unless an adaptor
// wraps it, `static constexpr const char* offers`. Its constructor takes
// `(const Settings&, const Context&)`, `(const Settings&)` or nothing.
#pragma once

#include <type_traits>

#include <plenum/manifest.hpp>
#include <plenum/plugin.hpp>
#include <plenum/settings.hpp>

namespace plenum {

template <class Method>
Method construct(const Settings& settings, const Context& context) {
  if constexpr (std::is_constructible_v<Method, const Settings&, const Context&>) {
    return Method(settings, context);
  } else if constexpr (std::is_constructible_v<Method, const Settings&>) {
    return Method(settings);
  } else {
    return Method();
  }
}

/// `Method` holds the declarations; `Object` implements the interface, and may be an adaptor.
template <class Method, class Object = Method>
constexpr Manifest manifest_of() {
  Manifest manifest{.kind = Object::kind, .about = Method::about};
  if constexpr (requires { Method::parameters; }) {
    manifest.parameters = Method::parameters;
  }
  if constexpr (requires { Method::parts; }) {
    manifest.parts = Method::parts;
  }
  if constexpr (requires { Object::offers; }) {
    manifest.offers = Object::offers;
  }
  manifest.create = [](const Settings& settings, const Context& context) -> Plugin* {
    return new Object(construct<Object>(settings, context));
  };
  return manifest;
}

}  // namespace plenum

#define PLENUM_EXPORT(...)                                                        \
  extern "C" [[gnu::visibility("default"), gnu::section(PLENUM_MANIFEST_SECTION), \
               gnu::used]] constinit const ::plenum::Manifest plenum_manifest =   \
      ::plenum::manifest_of<__VA_ARGS__>();

/// For a class that implements a kind's batch interface itself.
#define PLENUM_PLUGIN(Class) PLENUM_EXPORT(Class)
