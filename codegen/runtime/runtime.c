// What a compiled While program calls: buffered input and output, arrays and run-time errors.
//
// The build compiles this file once, to bitcode and to an object, and whilec carries both. It uses
// read and write, not stdio: that is several times faster, and under --run it shares no buffer with
// the compiler. codegen/runtime/runtime.cpp declares these functions to LLVM.
#include <errno.h>
#include <poll.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { runtimeErrorStatus = 3, bufferBytes = 1 << 16, endOfInput = -1 };

static const char* sourceName;
static bool outputIsTerminal;
static char output[bufferBytes];
static size_t outputLength;
static unsigned char input[bufferBytes];
static size_t inputNext;
static size_t inputLength;

// After a failed read or write: waits if that is all it needs, and says whether to try again.
static bool shouldRetry(int descriptor, short event) {
  struct pollfd waitFor = {descriptor, event, 0};
  return errno == EINTR || (errno == EAGAIN && (poll(&waitFor, 1, -1) >= 0 || errno == EINTR));
}

static void writeAll(const char* bytes, size_t length) {
  while (length > 0) {
    const ssize_t written = write(STDOUT_FILENO, bytes, length);
    if (written >= 0) {
      bytes += written;
      length -= (size_t)written;
    } else if (!shouldRetry(STDOUT_FILENO, POLLOUT)) {
      dprintf(STDERR_FILENO, "%s: runtime error: cannot write the output: %s\n", sourceName,
              strerror(errno));
      _exit(runtimeErrorStatus);
    }
  }
}

__attribute__((noinline)) static void flush(void) {
  writeAll(output, outputLength);
  outputLength = 0;
}

__attribute__((noreturn, cold, format(printf, 3, 4))) static void
fail(uint32_t line, uint32_t column, const char* format, ...) {
  flush();
  dprintf(STDERR_FILENO, "%s:%u:%u: runtime error: ", sourceName, line, column);
  va_list arguments;
  va_start(arguments, format);
  vdprintf(STDERR_FILENO, format, arguments);
  va_end(arguments);
  dprintf(STDERR_FILENO, "\n");
  _exit(runtimeErrorStatus);
}

void while_start(const char* name) {
  sourceName = name;
  outputIsTerminal = isatty(STDOUT_FILENO) != 0;
}

void while_finish(void) { flush(); }

void while_write_text(const char* text, size_t length) {
  if (length > bufferBytes - outputLength) flush();
  if (length > bufferBytes || outputIsTerminal) {
    writeAll(text, length);
    return;
  }
  memcpy(output + outputLength, text, length);
  outputLength += length;
}

void while_write_number(int64_t number, uint32_t endLine) {
  // The digits are made from the right, and copied with a fixed length, which needs no call.
  enum { longest = 24 };
  char text[2 * longest] = {0};
  char* first = text + longest;
  if (endLine != 0) *--first = '\n';
  uint64_t rest = number < 0 ? -(uint64_t)number : (uint64_t)number;
  do {
    *--first = (char)('0' + rest % 10);
    rest /= 10;
  } while (rest != 0);
  if (number < 0) *--first = '-';

  if (longest > bufferBytes - outputLength) flush();
  memcpy(output + outputLength, first, longest);
  outputLength += (size_t)(text + longest - first);
  if (outputIsTerminal) flush();
}

__attribute__((noinline)) static bool refillInput(uint32_t line, uint32_t column) {
  flush(); // a prompt must show before we wait
  ssize_t count = 0;
  while ((count = read(STDIN_FILENO, input, sizeof input)) < 0)
    if (!shouldRetry(STDIN_FILENO, POLLIN))
      fail(line, column, "cannot read the input: %s", strerror(errno));
  inputNext = 0;
  inputLength = (size_t)count;
  return count > 0;
}

static int nextByte(uint32_t line, uint32_t column) {
  return inputNext < inputLength || refillInput(line, column) ? input[inputNext++] : endOfInput;
}

static bool isSpace(int byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }

enum { shownBytes = 40 };

// The length of the character that the bytes start with, or 0 if it is safer to show by its code.
// C2, E2 and EF start the blocks of controls, invisible characters and look-alike minus signs.
static size_t printableLength(const unsigned char* bytes, size_t available) {
  const unsigned char lead = bytes[0];
  if (lead < 0x80) return lead > ' ' && lead <= '~' ? 1 : 0;
  const size_t length = lead < 0xE0 ? 2 : 3;
  if (lead <= 0xC2 || lead == 0xE2 || lead >= 0xED || length > available) return 0;
  if (lead == 0xE0 && bytes[1] < 0xA0) return 0;
  return (bytes[1] & 0xC0) == 0x80 && (bytes[length - 1] & 0xC0) == 0x80 ? length : 0;
}

// Shows the start of the word that `read` found.
__attribute__((noreturn, cold)) static void failRead(const unsigned char* word, size_t length,
                                                     bool isNumber, uint32_t bits, uint32_t line,
                                                     uint32_t column) {
  const size_t kept = length < shownBytes ? length : shownBytes;
  char shown[4 * shownBytes + 1] = "";
  for (size_t i = 0, end = 0; i < kept;) {
    const size_t printable = printableLength(word + i, kept - i);
    memcpy(shown + end, word + i, printable);
    end += printable > 0 ? printable
                         : (size_t)snprintf(shown + end, sizeof shown - end, "\\x%02x", word[i]);
    i += printable > 0 ? printable : 1;
  }
  const char* more = length > shownBytes ? "..." : "";
  if (isNumber)
    fail(line, column, "read found `%s%s`, which does not fit in %u bits", shown, more, bits);
  fail(line, column, "read expected a whole number, but found `%s%s`", shown, more);
}

int64_t while_read(uint32_t bits, uint32_t line, uint32_t column) {
  int byte = nextByte(line, column);
  while (isSpace(byte)) byte = nextByte(line, column);
  if (byte == endOfInput)
    fail(line, column, "read expected a number, but found the end of the input");

  const bool negative = byte == '-';
  const size_t signLength = negative || byte == '+' ? 1 : 0;
  const uint64_t largest = (UINT64_C(1) << (bits - 1)) - (negative ? 0 : 1);
  unsigned char word[shownBytes];
  size_t length = 0;
  uint64_t magnitude = 0;
  bool isNumber = true;
  for (; byte != endOfInput && !isSpace(byte); byte = nextByte(line, column), ++length) {
    if (length < shownBytes) word[length] = (unsigned char)byte;
    else if (!isNumber || magnitude > largest)
      failRead(word, length + 1, isNumber, bits, line, column);
    if (byte >= '0' && byte <= '9')
      magnitude = magnitude > INT64_MAX / 10 ? UINT64_MAX : magnitude * 10 + (uint64_t)(byte - '0');
    else if (length >= signLength) isNumber = false;
  }
  isNumber = isNumber && length > signLength;
  if (!isNumber || magnitude > largest) failRead(word, length, isNumber, bits, line, column);
  return (int64_t)(negative ? -magnitude : magnitude);
}

// Huge pages save most page faults and TLB misses. Above this range, a program that touches a few
// elements here and there would pay for them with gigabytes.
static void askForHugePages(char* array, size_t bytes) {
#ifdef MADV_HUGEPAGE
  const size_t hugePage = (size_t)2 << 20;
  if (bytes < 2 * hugePage || bytes > 128 * hugePage) return;
  const size_t skipped = -(uintptr_t)array % hugePage;
  (void)madvise(array + skipped, (bytes - skipped) / hugePage * hugePage, MADV_HUGEPAGE);
#endif
}

void* while_new(void* old, int64_t size, size_t elementBytes, uint32_t line, uint32_t column) {
  if (size < 0) fail(line, column, "an array cannot have the negative size %lld", (long long)size);
  free(old);
  char* array = calloc(size == 0 ? 1 : (size_t)size, elementBytes);
  if (array == NULL) fail(line, column, "out of memory for an array of size %lld", (long long)size);
  askForHugePages(array, (size_t)size * elementBytes);
  return array;
}

void while_overflow(uint32_t symbol, uint32_t line, uint32_t column) {
  fail(line, column,
       "integer overflow: the result of `%c` does not fit in 64 bits; compile with --int=wrap64 or "
       "--int=wrap32 to wrap instead",
       (char)symbol);
}

void while_zero_divisor(uint32_t line, uint32_t column) { fail(line, column, "division by zero"); }

void while_bad_index(const char* name, int64_t index, int64_t size, uint32_t line,
                     uint32_t column) {
  fail(line, column, "index %lld is out of bounds for the array `%s` of size %lld",
       (long long)index, name, (long long)size);
}
