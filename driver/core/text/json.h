// Writes JSON as it goes, with the commas in the right places.
#pragma once

#include "driver/core/text/text_stream.h"
#include "lexer/source.h"

namespace whilec::driver {

// In quotes. Bytes that are not UTF-8 become U+FFFD.
void writeJsonString(TextStream& out, std::string_view text);

class Json {
public:
  explicit Json(TextStream& out) : out_(out) {}

  // The key must need no escapes.
  Json& key(std::string_view name) {
    separate() << '"' << name << "\":";
    needsComma_ = false;
    return *this;
  }

  void value(std::string_view text) { writeJsonString(separate(), text); }
  void value(const char* text) { value(std::string_view(text)); }
  void value(std::nullptr_t) { separate() << "null"; }
  void value(bool truth) { separate() << (truth ? "true" : "false"); }
  template <std::integral Number>
  void value(Number number) {
    separate() << number;
  }
  void value(Position position) {
    separate() << "{\"line\":" << position.line << ",\"column\":" << position.column << '}';
  }
  template <typename T>
  void value(const std::optional<T>& maybe) {
    if (maybe) value(*maybe);
    else value(nullptr);
  }
  template <typename T>
  Json& field(std::string_view name, const T& content) {
    key(name).value(content);
    return *this;
  }

  void open(char bracket) {
    separate() << bracket;
    needsComma_ = false;
  }
  void close(char bracket) {
    out_ << bracket;
    needsComma_ = true;
  }
  template <typename Fields>
  void object(Fields fields) {
    open('{');
    fields();
    close('}');
  }
  // An array with what `write` makes of each item.
  template <typename Items, typename Write>
  void array(const Items& items, Write write) {
    open('[');
    for (const auto& item : items) write(item);
    close(']');
  }
  template <typename Items, typename Fields>
  void objects(const Items& items, Fields fields) {
    array(items, [&](const auto& item) { object([&] { fields(item); }); });
  }

private:
  TextStream& separate() {
    if (needsComma_) out_ << ',';
    needsComma_ = true;
    return out_;
  }

  TextStream& out_;
  bool needsComma_ = false;
};

} // namespace whilec::driver
