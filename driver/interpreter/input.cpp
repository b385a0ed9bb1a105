#include "driver/interpreter/input.h"

#include <array>
#include <system_error>

namespace whilec::interpreter {
namespace {

struct SourceReader : runtime::Reader {
  const InputSource& source;
  std::uint64_t positionOfEnd;
};

void refillFromSource(runtime::Reader* base) {
  auto& reader = static_cast<SourceReader&>(*base);
  const std::string_view bytes = reader.source(reader.positionOfEnd);
  reader.next = reinterpret_cast<const unsigned char*>(bytes.data());
  reader.end = reader.next + bytes.size();
  reader.positionOfEnd += bytes.size();
}

bool appendDigit(void* number, unsigned digit, bool /*isNegative*/) {
  std::string& digits = *static_cast<std::string*>(number);
  if (digit != 0 || !digits.empty()) digits += static_cast<char>('0' + digit);
  return digits.size() <= runtime::mostDigits;
}

} // namespace

template <runtime::TakeDigit Take>
bool Input::readDigits(const InputSource& source, void* number, unsigned bits) try {
  SourceReader reader = {{nullptr, nullptr, encoding_, refillFromSource}, source, position_};
  runtime::InputField field;
  if (!readField(&reader, &field, Take, number)) {
    std::array<char, runtime::longestComplaint> complaint{};
    complainOf(&field, bits, complaint.data());
    throw Failure(complaint.data());
  }
  position_ = reader.positionOfEnd - static_cast<std::uint64_t>(reader.end - reader.next);
  encoding_ = reader.encoding;
  return field.isNegative;
} catch (const std::system_error& error) {
  throw Failure(message(WHILE_CANNOT_READ, error.code().message().c_str()));
}

std::int64_t Input::readFixed(const InputSource& source, unsigned bits) {
  runtime::Magnitude magnitude = {0, (std::uint64_t{1} << (bits - 1)) - 1};
  const bool isNegative = readDigits<runtime::takeDigit>(source, &magnitude, bits);
  return static_cast<std::int64_t>(isNegative ? -magnitude.value : magnitude.value);
}

Integer Input::readBig(const InputSource& source) {
  std::string digits;
  const bool isNegative = readDigits<appendDigit>(source, &digits, mostBits);
  return isNegative ? -fromDigits(digits) : fromDigits(digits);
}

} // namespace whilec::interpreter
