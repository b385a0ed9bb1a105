// What may have been meant, where a name or a type is wrong.
#pragma once

#include "parser/analysis/names_and_types.h"

namespace whilec::analysis {

class Suggestions final : public Adviser {
public:
  Suggestions(const Source& source, const Ast& ast) : source_(source), ast_(ast) {}

  void onNumberAsCondition(ExprId number, const Expr* around, Diagnostic& error) const override;
  // If it is nearly the name of a variable of the wanted kind, that goes in the error's help.
  void onUnknownName(const NameKinds& kinds, NameId id, NameKind wanted,
                     Diagnostic& error) const override;

private:
  const Source& source_;
  const Ast& ast_;
};

} // namespace whilec::analysis
