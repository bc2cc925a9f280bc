// Finds out whether a class has a member of some name, whatever its signature. An adaptor can then
// refuse an optional function that is declared wrongly, where it would otherwise ignore it.
#pragma once

#include <type_traits>

namespace plenum {

struct NoMembers {};

/// A name that both bases have is ambiguous here. A final class cannot be a base, and shows none.
template <class Method, class Decoy>
struct BesideDecoy : std::conditional_t<std::is_final_v<Method>, NoMembers, Method>, Decoy {};

}  // namespace plenum

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are names, not expressions.
#define PLENUM_MEMBER_CONCEPT(Concept, member)              \
  struct Concept##Decoy {                                   \
    int member;                                             \
  };                                                        \
  template <class Method>                                   \
  concept Concept = !requires {                             \
    &::plenum::BesideDecoy<Method, Concept##Decoy>::member; \
  };
// NOLINTEND(bugprone-macro-parentheses)
