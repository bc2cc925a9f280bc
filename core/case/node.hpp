// A case as a tree, whichever way it was spelt. Every node knows where the user wrote it.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/support/errors.hpp"

namespace plenum {

struct Node {
  enum class Form {
    null,
    text,   ///< Numbers and flags too: the declaration of the key says how to read it.
    loose,  ///< Text from INI or the command line, in which commas may separate items.
    list,
    object,
  };

  Form form = Form::object;
  std::string name{};        ///< Its key, in an object.
  std::string typed_name{};  ///< The same with its capitals, if it has lost any.
  std::string text{};
  Place place{};
  std::vector<Node> children{};          ///< An object's change by `add` and `set_members` only.
  std::vector<std::uint32_t> by_name{};  ///< The places of an object's members, sorted for `find`.

  bool is_text() const { return form == Form::text || form == Form::loose; }

  /// Whether its keys are names that the user chose, which keep their capitals.
  bool holds_names() const;

  /// The member of an object, or null.
  const Node* find(std::string_view key) const;
  Node* find(std::string_view key);

  /// Appends an empty object as a member, written where `origin` says. Refuses a second of one key.
  Node& add(std::string_view key, const Place& origin);
  /// The same for an item of a list.
  Node& push(const Place& origin);

  /// Replaces the members of an object.
  void set_members(std::vector<Node> members);

  /// The place of a member, whether it is there or not.
  Place place_of(std::string_view key) const;

  /// The node read as a list: loose text is split, and other text is the only item.
  std::vector<Node> items() const;

  /// The object without the members that are not among `keys`.
  Node only(const std::vector<std::string>& keys) const;

  /// The member, or an empty object in its place if it is absent or null.
  Node section(std::string_view key) const;

  /// Turns the bare name of a plugin into {"type": name}.
  void expand_name();

  /// These two refuse a node of another form; `meant` says what should stand here.
  const std::string& as_text(std::string_view meant) const;
  const Node& as_object(std::string_view meant) const;

  [[noreturn]] void refuse(std::string_view cause, std::string_view mend) const;
  [[noreturn]] void refuse_form(std::string_view meant, std::string_view mend) const;
  /// Refuses its key, given again at `origin`.
  [[noreturn]] void refuse_repeat(const Place& origin) const;
};

/// Whether the member is there, and not null.
bool is_given(const Node& object, std::string_view key);

/// The member, if it is given.
const Node* find_given(const Node& object, std::string_view key);

/// Refuses the first key of an object that is not among `keys`.
void check_keys(const Node& object, const std::vector<std::string>& keys);

}  // namespace plenum
