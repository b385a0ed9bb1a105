// Memory for arrays.
#pragma once

#include <stdlib.h>

#include "codegen/runtime/errors.h"
#include "lexer/support/system.h"

// It stands just before the elements. These start at a multiple of 64 bytes, so that a vector of
// them is not split between two of the processor's cache lines.
typedef struct {
  void* memory;
  int64_t size;
} ArrayHeader;
enum { cacheLine = 64 };

void* while_new(void* old, int64_t size, size_t elementBytes, uint32_t line, uint32_t column) {
  if (size < 0) while_fail(line, column, WHILE_NEGATIVE_SIZE, (long long)size);
  if (old != NULL) free(((ArrayHeader*)old)[-1].memory);
  const size_t spareElements = (sizeof(ArrayHeader) + cacheLine) / elementBytes;
  // Volatile, since an optimiser takes an allocation that is never used for one that succeeds.
  char* volatile memory = calloc((size_t)size + spareElements, elementBytes);
  if (memory == NULL) while_fail(line, column, WHILE_NO_ROOM_FOR_ARRAY, (long long)size);
  char* array = memory + sizeof(ArrayHeader);
  array += -(uintptr_t)array % cacheLine;
  ((ArrayHeader*)array)[-1] = (ArrayHeader){memory, size};
  // Above this range, a program that touches an element here and there would pay with gigabytes.
  const size_t bytes = (size_t)size * elementBytes;
  if (bytes / hugePageBytes >= 2 && bytes / hugePageBytes <= 128) askForHugePages(array, bytes);
  return array;
}
