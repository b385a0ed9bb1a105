// How a program compiled with --int=big names an operation to the run-time support. This file is
// both C and C++.
#pragma once

#ifdef __cplusplus
namespace whilec::runtime {
#endif

// NOLINTNEXTLINE(performance-enum-size): C cannot choose
enum BigOperation { bigAdd, bigSubtract, bigMultiply, bigDivide, bigRemainder };

#ifdef __cplusplus
} // namespace whilec::runtime
#endif
