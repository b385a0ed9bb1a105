// CLI11 can read options from a file, and so names std::ifstream, which WebAssembly's libc++ only
// declares. Our commands never ask for that, so a stream that has always failed will do.
#pragma once

#include <istream>
#include <string>

template <>
class std::basic_ifstream<char> : public std::istream {
public:
  explicit basic_ifstream(const std::string& /*path*/) : std::istream(nullptr) {}
};
