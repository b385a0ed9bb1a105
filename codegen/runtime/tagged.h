// How --int=big keeps a number in 64 bits, whose lowest is a tag. An even one is twice a small
// number. An odd one is one more than the address of a Large, which is never a number that could be
// small.
//
// A Large counts the variables and elements that hold it, so `x := y` copies nothing. One with no
// owner is part of the expression being evaluated, and whatever uses it frees it.
#pragma once

#include <gmp.h>
#include <stdlib.h>

#include "codegen/runtime/errors.h"

_Static_assert(GMP_NUMB_BITS == 64 && sizeof(long) == 8, "a small number is one limb, and a long");

typedef int64_t Tagged;

// codegen/runtime/show_numbers.py reads this too.
struct Large {
  mpz_t value;
  size_t owners;
};

enum { mostLimbs = 1 << 22, mostSpares = 4 };

static uint32_t bigLine; // the place of the operation that is running
static uint32_t bigColumn;
static size_t largeCount;
// Freed numbers keep their limbs, so a loop soon stops allocating.
static struct Large* spares[mostSpares];
static size_t spareCount;

static void enterPlace(uint32_t line, uint32_t column) {
  bigLine = line;
  bigColumn = column;
}

__attribute__((noreturn)) static void failTooLarge(void) {
  while_fail(bigLine, bigColumn, WHILE_TOO_LARGE);
}

// GMP's own allocator would abort.
static void* reallocate(void* old, size_t oldBytes, size_t bytes) {
  (void)oldBytes;
  void* memory = realloc(old, bytes);
  if (memory == NULL) while_fail(bigLine, bigColumn, "out of memory for a large number");
  return memory;
}

static void* allocate(size_t bytes) { return reallocate(NULL, 0, bytes); }

static bool isLarge(Tagged number) { return (number & 1) != 0; }
// NOLINTNEXTLINE(performance-no-int-to-ptr): the number is the only place that has the address
static struct Large* largeOf(Tagged number) { return (struct Large*)(number - 1); }
static bool isTemporary(Tagged number) { return isLarge(number) && largeOf(number)->owners == 0; }

static struct Large* newLarge(void) {
  ++largeCount;
  if (spareCount > 0) return spares[--spareCount];
  mp_set_memory_functions(allocate, reallocate, NULL);
  struct Large* large = allocate(sizeof *large);
  mpz_init(large->value);
  large->owners = 0;
  return large;
}

static void freeLarge(struct Large* large) {
  --largeCount;
  if (spareCount < mostSpares) {
    spares[spareCount++] = large;
    return;
  }
  mpz_clear(large->value);
  free(large);
}

static void dropTemporary(Tagged number) {
  if (isTemporary(number)) freeLarge(largeOf(number));
}

static void release(Tagged number) {
  if (isLarge(number) && --largeOf(number)->owners == 0) freeLarge(largeOf(number));
}

// For a number that has just been calculated.
static Tagged taggedOf(struct Large* large) {
  const size_t limbs = mpz_size(large->value);
  Tagged small = 0;
  if (limbs <= 1 && mpz_fits_slong_p(large->value) &&
      !__builtin_mul_overflow(mpz_get_si(large->value), 2, &small)) {
    freeLarge(large);
    return small;
  }
  if (limbs > mostLimbs) failTooLarge();
  // A remainder, say, must not keep the storage of the huge number that it came from.
  if ((size_t)large->value->_mp_alloc > 4 * limbs + 16)
    mpz_realloc2(large->value, limbs * GMP_NUMB_BITS);
  return (Tagged)large + 1;
}

static Tagged taggedOfDigits(const char* digits) {
  struct Large* large = newLarge();
  mpz_set_str(large->value, digits, 10);
  return taggedOf(large);
}

// Lets GMP read a small number, with no allocation.
struct View {
  mpz_t value;
  mp_limb_t limb;
};

static mpz_srcptr view(struct View* space, Tagged number) {
  if (isLarge(number)) return largeOf(number)->value;
  space->limb = (mp_limb_t)labs(number >> 1);
  const mpz_t value = MPZ_ROINIT_N(&space->limb, (number > 0) - (number < 0));
  space->value[0] = value[0];
  return space->value;
}
