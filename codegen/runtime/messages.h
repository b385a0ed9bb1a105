// The texts of the run-time errors, as formats for printf. This file is both C and C++, so that
// compiled programs and the interpreter say the same.
#pragma once

#define WHILE_ERROR_PREFIX "%s:%u:%u: runtime error: "
#define WHILE_OVERFLOW_ADVICE                                                                      \
  "; compile with --int=big for integers of any size, or --int=wrap64 or --int=wrap32 to wrap"
#define WHILE_OVERFLOW                                                                             \
  "integer overflow: the result of `%s` does not fit in 64 bits" WHILE_OVERFLOW_ADVICE
#define WHILE_ZERO_DIVISOR "division by zero"
#define WHILE_BAD_INDEX "index %lld is out of bounds for the array `%s` of size %lld"
#define WHILE_BAD_CHARACTER                                                                        \
  "%lld is not the code of a character; codes run from 0 to 1114111, without 55296 to 57343"
#define WHILE_NEGATIVE_SIZE "an array cannot have the negative size %lld"
#define WHILE_NO_ROOM_FOR_ARRAY "out of memory for an array of size %lld"
#define WHILE_CANNOT_READ "cannot read the input: %s"
#define WHILE_CANNOT_WRITE "%s: runtime error: cannot write the output: %s\n"

// With --int=big.
#define WHILE_TOO_LARGE                                                                            \
  "the number is too large: the limit is 2^28 bits, which is about 80 million digits"
#define WHILE_OUT_OF_RANGE "%.*s%s is out of range for %s"
