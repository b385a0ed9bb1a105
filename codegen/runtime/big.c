// The run-time support of --int=big: runtime.c, and the numbers that are not small.
// codegen/ir/big_numbers.cpp does the small cases inline, and calls these for the rest.
#include "codegen/runtime/runtime.c"

#include "codegen/ir/big_operation.h"
#include "codegen/runtime/tagged.h"

// A caller keeps its registers across these, so its fast path pays nothing for the call.
#define SLOW_PATH __attribute__((preserve_most))

static void multiply(mpz_ptr result, mpz_srcptr a, mpz_srcptr b) {
  if (mpz_size(a) + mpz_size(b) > mostLimbs + 1) failTooLarge();
  // mpz_mul would copy an operand that is also its result.
  if (mpz_fits_slong_p(b)) mpz_mul_si(result, a, mpz_get_si(b));
  else if (mpz_fits_slong_p(a)) mpz_mul_si(result, b, mpz_get_si(a));
  else mpz_mul(result, a, b);
}

static mpz_srcptr asDivisor(mpz_srcptr number) {
  if (mpz_sgn(number) == 0) while_zero_divisor(bigLine, bigColumn);
  return number;
}

// The result may be one of the operands.
static void calculate(mpz_ptr result, enum BigOperation operation, mpz_srcptr a, mpz_srcptr b) {
  switch (operation) {
  case bigAdd: return mpz_add(result, a, b);
  case bigSubtract: return mpz_sub(result, a, b);
  case bigMultiply: return multiply(result, a, b);
  case bigDivide: return mpz_tdiv_q(result, a, asDivisor(b));
  case bigRemainder: return mpz_tdiv_r(result, a, asDivisor(b));
  }
}

// The result takes over the storage of an operand that nothing else needs, if there is one.
static Tagged arithmetic(enum BigOperation operation, Tagged left, Tagged right) {
  struct View a;
  struct View b;
  const Tagged donor = isTemporary(left) ? left : right;
  struct Large* result = isTemporary(donor) ? largeOf(donor) : newLarge();
  calculate(result->value, operation, view(&a, left), view(&b, right));
  if (isLarge(right) && largeOf(right) != result) dropTemporary(right);
  return taggedOf(result);
}

SLOW_PATH Tagged while_big_arithmetic(enum BigOperation operation, Tagged left, Tagged right,
                                      uint32_t line, uint32_t column) {
  enterPlace(line, column);
  return arithmetic(operation, left, right);
}

// For a result that replaces `old`. That loses its owner first, so `x := x + y` works in place.
SLOW_PATH Tagged while_big_assign(enum BigOperation operation, Tagged left, Tagged right,
                                  Tagged old, uint32_t line, uint32_t column) {
  enterPlace(line, column);
  if (isLarge(old)) --largeOf(old)->owners;
  if (old != left && old != right) dropTemporary(old);
  const Tagged result = arithmetic(operation, left, right);
  if (isLarge(result)) ++largeOf(result)->owners;
  return result;
}

SLOW_PATH void while_big_store(Tagged number, Tagged old) {
  if (isLarge(number)) ++largeOf(number)->owners;
  release(old);
}

// Negative, 0 or positive.
SLOW_PATH int32_t while_big_compare(Tagged left, Tagged right) {
  struct View a;
  struct View b;
  const int order = mpz_cmp(view(&a, left), view(&b, right));
  dropTemporary(left);
  dropTemporary(right);
  return order;
}

// Each of the program's large literals is converted once.
Tagged while_big_literal(uint32_t index, const char* digits, uint32_t line, uint32_t column) {
  static Tagged* literals;
  static size_t count;
  enterPlace(line, column);
  if (index >= count) {
    const size_t more = 2 * (size_t)index + 1;
    literals = reallocate(literals, 0, more * sizeof(Tagged));
    while (count < more) literals[count++] = 0;
  }
  if (literals[index] == 0) while_big_store(literals[index] = taggedOfDigits(digits), 0);
  return literals[index];
}

// Digits go to `start` while it is small, and then to the text.
struct Digits {
  int64_t start;
  char* text;
  size_t length;
};

static inline bool takeBigDigit(void* number, unsigned digit, bool negative) {
  enum { firstRoom = 64 };
  struct Digits* digits = number;
  if (digits->text == NULL && digits->start < INT64_MAX / 2 / 10) {
    digits->start = 10 * digits->start + digit;
    return true;
  }
  if (digits->text == NULL) {
    digits->text = allocate(firstRoom);
    digits->length = (size_t)snprintf(digits->text, firstRoom, "%c%lld", negative ? '-' : '0',
                                      (long long)digits->start);
  }
  const bool isPowerOfTwo = (digits->length & (digits->length - 1)) == 0;
  if (isPowerOfTwo) digits->text = reallocate(digits->text, 0, 2 * digits->length + 1);
  digits->text[digits->length++] = (char)('0' + digit);
  digits->text[digits->length] = '\0';
  return digits->length <= mostDigits + 1;
}

Tagged while_big_read(uint32_t line, uint32_t column) {
  struct Digits digits = {0, NULL, 0};
  enterPlace(line, column);
  const bool negative = readDigits(takeBigDigit, &digits, mostLimbs * GMP_NUMB_BITS, line, column);
  if (digits.text == NULL) return (negative ? -2 : 2) * digits.start;
  const Tagged number = taggedOfDigits(digits.text);
  free(digits.text);
  return number;
}

void while_big_write(Tagged number, uint32_t endLine, uint32_t line, uint32_t column) {
  if (!isLarge(number)) return while_write_number(number >> 1, endLine);
  enterPlace(line, column);
  char* text = mpz_get_str(NULL, 10, largeOf(number)->value);
  const size_t length = strlen(text);
  text[length] = '\n';
  while_write_text(text, length + (endLine != 0));
  free(text);
  dropTemporary(number);
}

void* while_big_new(Tagged* old, int64_t oldSize, int64_t size, uint32_t line, uint32_t column) {
  for (int64_t i = 0; largeCount > 0 && i < oldSize; ++i) release(old[i]);
  return while_new(old, size, sizeof(Tagged), line, column);
}

void while_big_out_of_range(const char* what, Tagged number, uint32_t line, uint32_t column) {
  enterPlace(line, column);
  const char* text = mpz_get_str(NULL, 10, largeOf(number)->value);
  while_fail(line, column, WHILE_OUT_OF_RANGE, shownCharacters, text,
             strlen(text) > shownCharacters ? "..." : "", what);
}
