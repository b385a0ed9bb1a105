// The forward half of the algorithm: Brzozowski's derivatives.
//
// `der c r` matches s exactly when r matches c followed by s. So r matches a string if, after
// taking the derivative by each character in turn, what is left matches the empty string.
#pragma once

#include "lexer/regex/regex.h"

namespace whilec::regex {

// Does r match the empty string?
bool nullable(Regex r, Place at = {});

// The derivative of r, which must belong to the pool, by c.
Regex der(Pool& pool, char32_t c, Regex r, Place at = {});

// r{n,m} leaves its empty iterations to the end, which is sound as long as r stays nullable.
// With an anchor in r, as in (^|a){2}, they may have to be taken here, before the character.
bool mayNeedEmptyIterationsFirst(Regex repeat, Place at);

// The part of `zeroable` that needs no search. Complements and anchors leave it Unknown.
Language languageByShape(Regex r);

} // namespace whilec::regex
