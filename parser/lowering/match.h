// `match(ast, lowered, node, cases)` calls `cases(id, statement)` or `cases(id, form)`. As in
// parser/match.h, a forgotten case stops the build with an error that names it.
#pragma once

#include "parser/lowering/extended_ast.h"

namespace whilec::lowered {

// Can it be called for each simple statement, and for each form?
template <typename Visitor>
struct LoweredCases {
  template <typename Kind>
    requires(OneOf<Kind, Block, Loop, If, Exit>
                 ? std::invocable<const Visitor&, FormId, const Kind&>
                 : !Simple<Kind> || std::invocable<const Visitor&, StmtId, const Kind&>)
  void operator()(const Kind&) const;

  template <typename... Statements>
  static Forgotten<LoweredCases, Statements..., Block, Loop, If, Exit>
      among(std::variant<Statements...>);
};
template <typename Visitor>
using ForgottenNode =
    typename decltype(LoweredCases<Visitor>::among(std::declval<Stmt>().node))::type;

template <typename Visitor>
NoCaseFor<ForgottenNode<Visitor>> match(const ExtendedAst&, const Lowered&, Node, const Visitor&);

template <typename Visitor>
  requires std::is_void_v<ForgottenNode<Visitor>>
void match(const ExtendedAst& ast, const Lowered& program, Node node, const Visitor& cases) {
  if (const auto* form = std::get_if<FormId>(&node))
    return whilec::match(program[*form].node,
                         [&](const auto& kind) -> void { cases(*form, kind); });
  const StmtId id = std::get<StmtId>(node);
  whilec::match(ast[id].node, [&]<typename Kind>(const Kind& kind) -> void {
    if constexpr (Simple<Kind>) cases(id, kind);
  });
}

} // namespace whilec::lowered
