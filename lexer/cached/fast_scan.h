// The cached engine, tuned. It gives the same tokens as scan(), which is the one to read first.
//
// A scanner's time goes on mispredicted branches at the ends of tokens, so this one has no
// branches: each byte's table entry says whether a token ends before it, and holds the next state,
// already in the next token. Each lookup must wait for the last one, so several stretches of text
// are walked at once, from states that are guessed first and checked afterwards. Whatever the
// table cannot say, such as backing up, leads to the dead state, and scan() takes over for a while.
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

} // namespace whilec::cached
