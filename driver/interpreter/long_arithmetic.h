// Arithmetic on numbers of many digits. Boost's methods are the school's, which take quadratic time
// or nearly, so the work goes to a library with better ones: GMP, in gmp_arithmetic.cpp, or in
// WebAssembly to JavaScript's BigInt, in driver/wasm/bigint_arithmetic.cpp.
#pragma once

#include <optional>

#include "driver/interpreter/integers.h"

namespace whilec::interpreter {

// All of these ignore signs. They give nothing if Boost is as quick, or the library cannot do it.

enum class LongOp : char { Product = '*', Quotient = '/', Remainder = '%' };
// Neither operand is 0.
std::optional<Integer> longResult(LongOp op, const Integer& a, const Integer& b);
// Decimal, with no zero at the start.
std::optional<Integer> longFromDigits(std::string_view digits);
std::optional<std::string> longToDigits(const Integer& number);

} // namespace whilec::interpreter
