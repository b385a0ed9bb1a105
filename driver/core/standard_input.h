// Standard input, for a program that is interpreted.
#pragma once

#include <poll.h>
#include <unistd.h>

#include <array>
#include <system_error>

#include "driver/core/text/text_stream.h"

namespace whilec::driver {

class StandardInput {
public:
  explicit StandardInput(TextStream& out) : out_(out) {}

  // An interpreter::InputSource. The position must not go back.
  std::string_view operator()(std::uint64_t position) {
    if (position == start_ + size_ && !hasEnded_) refill();
    return {buffer_.data() + (position - start_),
            static_cast<std::size_t>(start_ + size_ - position)};
  }

private:
  void refill() {
    out_.flush(); // a prompt must show before we wait
    start_ += size_;
    size_ = 0;
    ssize_t count = 0;
    while ((count = ::read(STDIN_FILENO, buffer_.data(), buffer_.size())) < 0) {
      if (errno != EINTR && errno != EAGAIN)
        throw std::system_error(errno, std::generic_category());
      pollfd more = {STDIN_FILENO, POLLIN, 0};
      (void)poll(&more, 1, -1);
    }
    size_ = static_cast<std::size_t>(count);
    hasEnded_ = count == 0;
  }

  TextStream& out_;
  std::array<char, 1 << 16> buffer_{};
  std::uint64_t start_ = 0; // the position of the buffer's first byte
  std::size_t size_ = 0;
  bool hasEnded_ = false; // a terminal would wait for a second Ctrl-D
};

} // namespace whilec::driver
