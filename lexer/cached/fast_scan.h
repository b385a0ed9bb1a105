// The cached engine, tuned. It gives the same tokens as scan(), which is the one to read first.
//
// A plain scanner loses its time in two ways, and this file has a remedy for each.
//
// Branches. Has the token ended? The processor guesses, and is wrong about once a token. So here
// the table itself runs on from one token into the next, and says where one has ended. For `x:=1`:
//
//     state          byte   next state     a token ends before this byte
//     start          x      in a name
//     in a name      :      after `:`      IDENT
//     after `:`      =      after `:=`
//     after `:=`     1      in a number    OP
//
// Every step writes a token, and moves the end of the list by 0 or 1. Nothing is left to guess.
//
// Waiting. A lookup needs the state from the one before, so the processor mostly waits for its
// cache. So four stretches of the text, the "lanes", are walked together. The state at the start of
// a lane is guessed from the line that it starts in. If the lane before it ends in another state,
// as inside a block comment, the lane is walked again.
//
// The table reads bytes, and cannot back up. A no-break space is a blank and `©` is an error, but
// both start with the byte C2. Such a step leads to the dead state, and scan() does that stretch.
// docs/performance.md compares the result with re2c and flex.
#pragma once

#include <string_view>
#include <vector>

#include "lexer/cached/tables.h"

namespace whilec::cached {

// Works out Tables::byteSteps from the other tables.
std::vector<std::uint32_t> computeByteSteps(const Tables& tables);

// Replaces `tokens` with those of the text, which must be valid UTF-8.
void scanFast(const Tables& tables, std::string_view text, Tokens& tokens);

// Adds tokens to those already there until they cover the text up to `until`, or further.
void scanMore(const Tables& tables, std::string_view text, std::size_t until, Tokens& tokens);

// The one token that starts at this offset, which is before the end of the text.
Token scanOne(const Tables& tables, std::string_view text, std::uint32_t offset);

} // namespace whilec::cached
