// How `read` takes a number from the input, which is UTF-8 or UTF-16, and what it says of a field
// that is no number. A field is a run of characters between blanks.
//
// This file is both C and C++, and has no state of its own, so that compiled programs and the
// interpreter share it. Each supplies the bytes, and a function that takes the digits.
#pragma once

// NOLINTBEGIN(modernize-*, performance-enum-size): C has none of that
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#ifdef __cplusplus
namespace whilec::runtime {
#endif

// A byte that is part of no character is read as strayByte plus its value.
enum { endOfInput = -1, strayByte = 0x200000, byteOrderMark = 0xFEFF };
enum {
  shownCharacters = 40,
  longestEscape = 10, // \u{10ffff}
  longestComplaint = longestEscape * shownCharacters + 200,
};
enum { mostDigits = 80807125 }; // that fit in the 2^28 bits of --int=big

enum Encoding { undecided, utf8, utf16Little, utf16Big };

struct Reader {
  const unsigned char* next; // the bytes that have come, and have not been read
  const unsigned char* end;
  enum Encoding encoding;
  void (*refill)(struct Reader* reader); // waits for more, and gives none at the end of the input
};

struct InputField {
  int32_t start[shownCharacters];
  size_t length;
  bool isNumber;
  bool isNegative;
};

static inline bool isCharacter(int64_t code) {
  return code >= 0 && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
}

// Returns the end of the one to four bytes.
static inline char* encodeUtf8(char* next, uint32_t c) {
  const unsigned continuations = (c >= 0x80) + (c >= 0x800) + (c >= 0x10000);
  *next++ = (char)(c < 0x80 ? c : 0xFF80U >> continuations | c >> (6 * continuations));
  for (unsigned i = continuations; i-- > 0;) *next++ = (char)(0x80U | (c >> (6 * i) & 0x3FU));
  return next;
}

static inline int32_t peekByte(struct Reader* reader) {
  if (reader->next == reader->end) reader->refill(reader);
  return reader->next == reader->end ? (int32_t)endOfInput : *reader->next;
}

// No UTF-8 starts with FF or FE. Without a byte-order mark, UTF-16 shows by its zero bytes.
static inline enum Encoding encodingOf(const struct Reader* reader) {
  const int32_t first = reader->next[0];
  const bool secondIsZero = reader->end - reader->next > 1 && reader->next[1] == 0;
  if (first == 0xFF || (first > 0 && secondIsZero)) return utf16Little;
  if (first == 0xFE || (first == 0 && !secondIsZero)) return utf16Big;
  return utf8;
}

// Half a surrogate pair is no digit or blank either, so pairs need not be joined.
static inline int32_t finishUtf16(struct Reader* reader, int32_t first) {
  if (peekByte(reader) == endOfInput) return strayByte + first;
  const int32_t second = *reader->next++;
  return reader->encoding == utf16Big ? first << 8 | second : second << 8 | first;
}

static inline int32_t finishUtf8(struct Reader* reader, int32_t lead) {
  if (lead < 0xC2 || lead > 0xF4) return lead < 0x80 ? lead : strayByte + lead;
  const int continuations = 1 + (lead >= 0xE0) + (lead >= 0xF0);
  int32_t c = lead & 0x3F >> continuations;
  for (int i = 0; i < continuations; ++i) {
    if ((peekByte(reader) & 0xC0) != 0x80) return strayByte + lead;
    c = c << 6 | (*reader->next++ & 0x3F);
  }
  const int32_t smallest[] = {0, 0x80, 0x800, 0x10000};
  return c >= smallest[continuations] && isCharacter(c) ? c : strayByte + lead;
}

__attribute__((noinline)) static int32_t decodeCharacter(struct Reader* reader) {
  if (peekByte(reader) == endOfInput) return endOfInput;
  if (reader->encoding == undecided) reader->encoding = encodingOf(reader);
  const int32_t first = *reader->next++;
  return reader->encoding == utf8 ? finishUtf8(reader, first) : finishUtf16(reader, first);
}

static inline int32_t nextCharacter(struct Reader* reader) {
  const bool isAscii =
      reader->encoding == utf8 && reader->next != reader->end && *reader->next < 0x80;
  return isAscii ? *reader->next++ : decodeCharacter(reader);
}

// A stray A0 is the no-break space of Windows-1252.
static inline bool isBlank(int32_t c) {
  if (c < 0x80) return c == ' ' || (c >= '\t' && c <= '\r');
  return c == 0xA0 || c == 0x2007 || c == 0x202F || c == byteOrderMark || c == strayByte + 0xA0;
}

static inline bool isSafeToShow(int32_t c) {
  return (c > ' ' && c <= '~') || (c > 0xAD && c < 0x2000 && c != 0x61C) ||
         (c >= 0x2010 && c <= 0x2027) || (c >= 0x2070 && c < 0xD800);
}

static inline bool looksLikeMinus(int32_t c) {
  return c == 0x2212 || (c >= 0x2010 && c <= 0x2015) || c == 0xFE63 || c == 0xFF0D;
}

// Says whether the number still fits.
typedef bool TakeDigit(void* number, unsigned digit, bool isNegative);

// Hands each digit of the next field to `take`. False unless the field is a number that fits.
__attribute__((always_inline)) static inline bool
readField(struct Reader* reader, struct InputField* field, TakeDigit* take, void* number) {
  int32_t c = nextCharacter(reader);
  while (isBlank(c)) c = nextCharacter(reader);

  const bool isNegative = c == '-';
  const size_t signLength = isNegative || c == '+' ? 1 : 0;
  size_t length = 0;
  bool isNumber = true;
  bool fits = true;
  for (; c != endOfInput && !isBlank(c); c = nextCharacter(reader)) {
    if (length < shownCharacters) field->start[length] = c;
    if (c >= '0' && c <= '9') fits = fits && take(number, (unsigned)(c - '0'), isNegative);
    else if (length >= signLength) isNumber = false;
    if (++length > shownCharacters && !(isNumber && fits)) break; // the field may have no end
  }
  field->length = length;
  field->isNumber = isNumber && length > signLength;
  field->isNegative = isNegative;
  return field->isNumber && fits;
}

// Why readField has refused the field. `text` has room for longestComplaint bytes.
__attribute__((cold)) static inline void complainOf(const struct InputField* field, uint32_t bits,
                                                    char* text) {
  char shown[longestEscape * shownCharacters + 1] = "";
  char* end = shown;
  for (size_t i = 0; i < field->length && i < shownCharacters; ++i) {
    const int32_t c = field->start[i];
    if (isSafeToShow(c)) end = encodeUtf8(end, (uint32_t)c);
    else if (c < 0x80 || c >= strayByte)
      end += snprintf(end, longestEscape + 1, "\\x%02x", c & 0xFF);
    else end += snprintf(end, longestEscape + 1, "\\u{%x}", c);
  }
  const char* more = field->length > shownCharacters ? "..." : "";
  if (field->length == 0)
    snprintf(text, longestComplaint, "read expected a number, but found the end of the input");
  else if (field->isNumber)
    snprintf(text, longestComplaint, "read found `%s%s`, which does not fit in %u bits", shown,
             more, bits);
  else if (looksLikeMinus(field->start[0]))
    snprintf(text, longestComplaint,
             "read expected a whole number, but found `%s%s`, which starts with a Unicode minus or "
             "dash (U+%04X); type `-`",
             shown, more, field->start[0]);
  else
    snprintf(text, longestComplaint, "read expected a whole number, but found `%s%s`", shown, more);
}

// Takes the digits of a number that has a fixed size.
struct Magnitude {
  uint64_t value;
  uint64_t largest; // a negative number may have one more
};

static inline bool takeDigit(void* number, unsigned digit, bool isNegative) {
  struct Magnitude* magnitude = (struct Magnitude*)number;
  if (magnitude->value > INT64_MAX / 10) return false;
  magnitude->value = magnitude->value * 10 + digit;
  return magnitude->value <= magnitude->largest + isNegative;
}

#ifdef __cplusplus
} // namespace whilec::runtime
#endif
// NOLINTEND(modernize-*, performance-enum-size)
