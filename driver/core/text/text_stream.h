// A buffer for long outputs. A dump is millions of short pieces, and in a library's stream the
// call for each piece would take most of the time.
#pragma once

#include <array>
#include <charconv>
#include <concepts>
#include <cstring>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

namespace whilec::driver {

class TextStream {
public:
  using Sink = std::function<void(std::string_view)>;
  explicit TextStream(Sink sink) : sink_(std::move(sink)) {}

  TextStream& operator<<(char c) {
    *room(1) = c;
    ++next_;
    return *this;
  }
  TextStream& operator<<(std::string_view text) {
    if (text.size() > capacity) {
      flush();
      sink_(text);
    } else if (!text.empty()) {
      next_ = static_cast<char*>(std::memcpy(room(text.size()), text.data(), text.size())) +
              text.size();
    }
    return *this;
  }
  template <std::integral Number>
  TextStream& operator<<(Number number) {
    constexpr std::size_t longest = 20;
    char* const start = room(longest);
    next_ = std::to_chars(start, start + longest, number).ptr;
    return *this;
  }

  // For writing a few bytes by hand: where they go, and then where they end.
  char* room(std::size_t bytes) {
    if (bytes > static_cast<std::size_t>(buffer_->data() + capacity - next_)) flush();
    return next_;
  }
  void keepUpTo(char* end) { next_ = end; }

  // Nothing else does this, since the sink may throw.
  void flush() {
    const std::string_view text(buffer_->data(), static_cast<std::size_t>(next_ - buffer_->data()));
    next_ = buffer_->data();
    sink_(text);
  }

private:
  static constexpr std::size_t capacity = 1 << 16;
  using Buffer = std::array<char, capacity>;

  Sink sink_;
  std::unique_ptr<Buffer> buffer_ = std::make_unique_for_overwrite<Buffer>();
  char* next_ = buffer_->data();
};

using Writer = std::function<void(TextStream&)>;

// Hands all that is written to the sink, a buffer at a time.
inline void writeThrough(TextStream::Sink sink, const Writer& write) {
  TextStream out(std::move(sink));
  write(out);
  out.flush();
}

inline std::string toText(const Writer& write) {
  std::string text;
  writeThrough([&](std::string_view part) { text += part; }, write);
  return text;
}

} // namespace whilec::driver
