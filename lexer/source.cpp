#include "lexer/source.h"

#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include <fmt/format.h>

#include "lexer/support/large_memory.h"
#include "lexer/support/unicode.h"

namespace whilec {
namespace {

constexpr std::uint32_t blockBytes = 64;

void requireWithinLimit(std::size_t bytes) {
  if (bytes > maxSourceBytes)
    throw SourceError(fmt::format("it is larger than the limit of {} MiB", maxSourceBytes >> 20U));
}

[[noreturn]] void throwErrno() {
  throw SourceError(errno == EISDIR ? "it is a folder, not a file"
                                    : std::generic_category().message(errno));
}

} // namespace

Source::Source(std::string name, std::string bytes) : name_(std::move(name)) {
  DecodedText decoded = decode(std::move(bytes));
  requireWithinLimit(decoded.text.size());
  text_ = std::move(decoded.text);
  if (decoded.firstGuess) {
    std::string before = text_.substr(0, *decoded.firstGuess);
    normaliseLineEnds(before);
    firstGuess_ = before.size();
  }
  normaliseLineEnds(text_);

  lineStarts_ = {0};
  for (std::size_t end = text_.find('\n'); end != std::string::npos;
       end = text_.find('\n', end + 1))
    lineStarts_.push_back(static_cast<std::uint32_t>(end + 1));
  if (unicode::asciiPrefix(text_) == text_.size()) return;
  std::size_t characters = 0;
  for (std::size_t block = 0; block <= text_.size(); block += blockBytes) {
    charactersBeforeBlock_.push_back(static_cast<std::uint32_t>(characters));
    characters += unicode::countCharacters(text().substr(block, blockBytes));
  }
}

Source Source::read(const std::string& path) {
  return {path == "-" ? "<stdin>" : path, readBytes(path)};
}

Position Source::position(std::uint32_t offset) const {
  const std::size_t line = lineIndex(offset);
  return {static_cast<std::uint32_t>(line + 1),
          charactersBefore(offset) - charactersBefore(lineStarts_[line]) + 1};
}

Position Source::positionNear(std::uint32_t offset, std::uint32_t line) const {
  if (lineStarts_[line - 1] > offset) return position(offset);
  for (int steps = 0; line < lineStarts_.size() && lineStarts_[line] <= offset; ++line)
    if (++steps == 4) return position(offset);
  return {line, charactersBefore(offset) - charactersBefore(lineStarts_[line - 1]) + 1};
}

Range Source::lineAround(std::uint32_t offset) const {
  const std::size_t line = lineIndex(offset);
  return {lineStarts_[line], line + 1 < lineStarts_.size() ? lineStarts_[line + 1] - 1 : size()};
}

std::size_t Source::lineIndex(std::uint32_t offset) const {
  return static_cast<std::size_t>(std::ranges::upper_bound(lineStarts_, offset) -
                                  lineStarts_.begin()) -
         1;
}

std::uint32_t Source::charactersBefore(std::uint32_t offset) const {
  if (charactersBeforeBlock_.empty()) return offset;
  const std::string_view inBlock = text({offset - offset % blockBytes, offset});
  return charactersBeforeBlock_[offset / blockBytes] +
         static_cast<std::uint32_t>(unicode::countCharacters(inBlock));
}

std::string readBytes(const std::string& path) {
  const auto close = [](std::FILE* file) { (void)std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> opened(
      path == "-" ? nullptr : std::fopen(path.c_str(), "rb"), close);
  std::FILE* file = path == "-" ? stdin : opened.get();
  if (file == nullptr) throwErrno();

  std::string bytes;
  struct stat status{};
  if (fstat(fileno(file), &status) == 0 && S_ISREG(status.st_mode)) {
    requireWithinLimit(static_cast<std::size_t>(status.st_size));
    reserveLarge(bytes, static_cast<std::size_t>(status.st_size));
  }
  std::array<char, 65536> buffer{};
  while (std::feof(file) == 0) {
    const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file);
    if (std::ferror(file) != 0) throwErrno();
    requireWithinLimit(bytes.size() + count);
    bytes.append(buffer.data(), count);
  }
  return bytes;
}

} // namespace whilec
