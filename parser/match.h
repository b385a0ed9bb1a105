// `match(node, cases)` calls the case for the node's kind, as std::visit does. But where a case has
// been forgotten, std::visit gives pages of errors from inside the library, and this gives one, at
// the call:
//
//     outline.cpp:20: error: invalid use of incomplete type 'struct NoCaseFor<ast::Repeat>'
//
// The cases are either `Cases{…}` with a lambda for each kind, or one lambda that calls an
// overloaded function. That lambda must name the call as its type, `-> decltype(f(node))`, which is
// how C++ lets a template ask whether a call would compile.
#pragma once

#include <concepts>
#include <type_traits>
#include <variant>

namespace whilec {

// For one case that takes several kinds.
template <typename Kind, typename... Kinds>
concept OneOf = (std::same_as<Kind, Kinds> || ...);

// `type` is the first of the kinds that has no case, or void.
template <typename Visitor, typename... Kinds>
struct Forgotten : std::type_identity<void> {};
template <typename Visitor, typename Kind, typename... Rest>
struct Forgotten<Visitor, Kind, Rest...>
    : std::conditional_t<std::invocable<const Visitor&, const Kind&>, Forgotten<Visitor, Rest...>,
                         std::type_identity<Kind>> {};

template <typename Kind>
struct NoCaseFor; // add a case for this kind of node, where the error points

template <typename Visitor, typename... Kinds>
  requires(!(std::invocable<const Visitor&, const Kinds&> && ...))
NoCaseFor<typename Forgotten<Visitor, Kinds...>::type> match(const std::variant<Kinds...>&,
                                                             const Visitor&);

// Tries the kinds in turn, from the one at `Index`. The compiler makes a `switch` of that, where
// std::visit would call through a table of functions.
template <std::size_t Index = 0, typename Visitor, typename... Kinds>
  requires(std::invocable<const Visitor&, const Kinds&> && ...)
[[gnu::always_inline]] inline std::common_type_t<
    std::invoke_result_t<const Visitor&, const Kinds&>...>
match(const std::variant<Kinds...>& node, const Visitor& cases) {
  if constexpr (Index + 1 < sizeof...(Kinds))
    if (node.index() != Index) return match<Index + 1>(node, cases);
  return cases(*std::get_if<Index>(&node));
}

} // namespace whilec
