// The text helpers of lexer/support/, by the names under which the regex library offers them.
#pragma once

#include "lexer/support/escapes.h"
#include "lexer/support/unicode.h"

namespace whilec::regex {

// NOLINTBEGIN(misc-unused-using-decls): they are for the library's users too
using unicode::appendUtf8;
using unicode::asciiPrefix;
using unicode::byCode;
using unicode::countCharacters;
using unicode::decodeAt;
using unicode::Decoded;
using unicode::decodeMultibyteAt;
using unicode::escaped;
using unicode::firstInvalidByte;
using unicode::firstSurrogate;
using unicode::inQuotes;
using unicode::isCharacter;
using unicode::isContinuationByte;
using unicode::isInvisible;
using unicode::isOneOf;
using unicode::lastCharacter;
using unicode::lastSurrogate;
using unicode::shortened;
using unicode::toCharacters;
using unicode::toUtf8;
// NOLINTEND(misc-unused-using-decls)

} // namespace whilec::regex
