// Lines that are indented alike under a header are one body, whatever the grammar would make of
// them:
//
//     while n > 0 do              while n > 0 do {
//         f := f * n                  f := f * n;
//         n := n - 1                  n := n - 1
//     write f                     }
//                                 write f
//
// The parser would miss only the two `;`, and with those alone the loop would never end. So this is
// done before any other repair, and is one error. A header that lacks its `do` or `then`, or has
// Python's `:`, is mended in the same fix.
//
// A body is left alone if it has every `;` and no `else` is at odds with it. It is then valid While
// as it stands, and gets the warning about misleading indentation.
#pragma once

#include "parser/repair/draft.h"

namespace whilec::repair {

// The first header that is indented under more than the parser would nest.
std::optional<std::size_t> firstTooDeep(Draft& draft);

void mendIndentedBodies(Draft& draft);

} // namespace whilec::repair
