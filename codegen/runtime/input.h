// `read`: the next word of the input, which is UTF-8 or UTF-16.
#pragma once

#include "codegen/runtime/errors.h"

// A byte that is part of no character is read as strayByte plus its value.
enum { endOfInput = -1, strayByte = 0x200000, byteOrderMark = 0xFEFF, shownCharacters = 40 };

static enum { undecided, utf8, utf16Little, utf16Big } inputEncoding;
static unsigned char input[bufferBytes];
static size_t inputNext;
static size_t inputLength;
static uint32_t readLine; // the place of the `read` that is running
static uint32_t readColumn;

__attribute__((noinline)) static bool refillInput(void) {
  flush(); // a prompt must show before we wait
  ssize_t count = 0;
  while ((count = read(STDIN_FILENO, input, sizeof input)) < 0)
    if (!shouldRetry(STDIN_FILENO, POLLIN))
      fail(readLine, readColumn, "cannot read the input: %s", strerror(errno));
  inputNext = 0;
  inputLength = (size_t)count;
  return count > 0;
}

static int32_t peekByte(void) {
  return inputNext < inputLength || refillInput() ? input[inputNext] : endOfInput;
}

// No UTF-8 starts with FF or FE. Without a byte-order mark, UTF-16 shows by its zero bytes.
static void decideEncoding(void) {
  const int32_t first = peekByte();
  const bool secondIsZero = inputLength > 1 && input[1] == 0;
  if (first == 0xFF || (first > 0 && secondIsZero)) inputEncoding = utf16Little;
  else if (first == 0xFE || (first == 0 && !secondIsZero)) inputEncoding = utf16Big;
  else inputEncoding = utf8;
}

// Half a surrogate pair is no digit or blank either, so pairs need not be joined.
static int32_t finishUtf16(int32_t first) {
  if (peekByte() == endOfInput) return strayByte + first;
  const int32_t second = input[inputNext++];
  return inputEncoding == utf16Big ? first << 8 | second : second << 8 | first;
}

static int32_t finishUtf8(int32_t lead) {
  if (lead < 0xC2 || lead > 0xF4) return lead < 0x80 ? lead : strayByte + lead;
  const int continuations = 1 + (lead >= 0xE0) + (lead >= 0xF0);
  int32_t c = lead & 0x3F >> continuations;
  for (int i = 0; i < continuations; ++i) {
    if ((peekByte() & 0xC0) != 0x80) return strayByte + lead;
    c = c << 6 | (input[inputNext++] & 0x3F);
  }
  const int32_t smallest[] = {0, 0x80, 0x800, 0x10000};
  return c >= smallest[continuations] && isCharacter(c) ? c : strayByte + lead;
}

__attribute__((noinline)) static int32_t decodeCharacter(void) {
  if (peekByte() == endOfInput) return endOfInput;
  if (inputEncoding == undecided) decideEncoding();
  const int32_t first = input[inputNext++];
  return inputEncoding == utf8 ? finishUtf8(first) : finishUtf16(first);
}

static inline int32_t nextCharacter(void) {
  const bool isAscii = inputEncoding == utf8 && inputNext < inputLength && input[inputNext] < 0x80;
  return isAscii ? input[inputNext++] : decodeCharacter();
}

// A stray A0 is the no-break space of Windows-1252.
static inline bool isBlank(int32_t c) {
  if (c < 0x80) return c == ' ' || (c >= '\t' && c <= '\r');
  return c == 0xA0 || c == 0x2007 || c == 0x202F || c == byteOrderMark || c == strayByte + 0xA0;
}

static bool isSafeToShow(int32_t c) {
  return (c > ' ' && c <= '~') || (c > 0xAD && c < 0x2000 && c != 0x61C) ||
         (c >= 0x2010 && c <= 0x2027) || (c >= 0x2070 && c < 0xD800);
}

static bool looksLikeMinus(int32_t c) {
  return c == 0x2212 || (c >= 0x2010 && c <= 0x2015) || c == 0xFE63 || c == 0xFF0D;
}

struct Word {
  int32_t start[shownCharacters];
  size_t length;
  bool isNumber;
};

__attribute__((noreturn, cold)) static void failRead(const struct Word* word, uint32_t bits) {
  char shown[10 * shownCharacters + 1] = "";
  char* end = shown;
  for (size_t i = 0; i < word->length && i < shownCharacters; ++i) {
    const int32_t c = word->start[i];
    if (isSafeToShow(c)) end = encodeUtf8(end, (uint32_t)c);
    else if (c < 0x80 || c >= strayByte) end += sprintf(end, "\\x%02x", c & 0xFF);
    else end += sprintf(end, "\\u{%x}", c);
  }
  const char* more = word->length > shownCharacters ? "..." : "";
  if (word->isNumber)
    fail(readLine, readColumn, "read found `%s%s`, which does not fit in %u bits", shown, more,
         bits);
  if (looksLikeMinus(word->start[0]))
    fail(readLine, readColumn,
         "read expected a whole number, but found `%s%s`, which starts with a Unicode minus or "
         "dash (U+%04X); type `-`",
         shown, more, word->start[0]);
  fail(readLine, readColumn, "read expected a whole number, but found `%s%s`", shown, more);
}

// Hands each digit of the next word to `take`, which says whether the number still fits. Returns
// whether it is negative.
__attribute__((always_inline)) static inline bool
readDigits(bool (*take)(void* number, unsigned digit, bool negative), void* number, uint32_t bits,
           uint32_t line, uint32_t column) {
  readLine = line;
  readColumn = column;
  int32_t c = nextCharacter();
  while (isBlank(c)) c = nextCharacter();
  if (c == endOfInput) fail(line, column, "read expected a number, but found the end of the input");

  const bool negative = c == '-';
  const size_t signLength = negative || c == '+' ? 1 : 0;
  struct Word word;
  size_t length = 0;
  bool isNumber = true;
  bool fits = true;
  for (; c != endOfInput && !isBlank(c); c = nextCharacter()) {
    if (length < shownCharacters) word.start[length] = c;
    if (c >= '0' && c <= '9') fits = fits && take(number, (unsigned)(c - '0'), negative);
    else if (length >= signLength) isNumber = false;
    if (++length > shownCharacters && !(isNumber && fits)) break; // the word may have no end
  }
  word.length = length;
  word.isNumber = isNumber && length > signLength;
  if (!word.isNumber || !fits) failRead(&word, bits);
  return negative;
}

struct Magnitude {
  uint64_t value;
  uint64_t largest;
};

static inline bool takeDigit(void* number, unsigned digit, bool negative) {
  struct Magnitude* magnitude = number;
  if (magnitude->value > INT64_MAX / 10) return false;
  magnitude->value = magnitude->value * 10 + digit;
  return magnitude->value <= magnitude->largest + negative;
}

int64_t while_read(uint32_t bits, uint32_t line, uint32_t column) {
  struct Magnitude magnitude = {0, (UINT64_C(1) << (bits - 1)) - 1};
  const bool negative = readDigits(takeDigit, &magnitude, bits, line, column);
  return (int64_t)(negative ? -magnitude.value : magnitude.value);
}
