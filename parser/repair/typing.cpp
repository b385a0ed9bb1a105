#include "parser/words.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "lexer/regex/properties.h"
#include "lexer/regex/unicode.h"

namespace whilec {
namespace {

struct Misspelling {
  std::string_view typed;
  std::string_view meant;
  std::string_view what;
};

constexpr std::string_view noOperator = "not an operator in While";
constexpr std::string_view notAscii = "a typeset symbol, not an operator";
constexpr std::string_view longDash = "a long dash, not a minus sign";

// Longer spellings come before their prefixes.
constexpr auto misspellings = std::to_array<Misspelling>({
    {"−=", "-=", "written with a Unicode minus"},
    {"–=", "-=", "written with a long dash"},
    {"−", "-", "a Unicode minus, not the one on the keyboard"},
    {"–", "-", longDash},
    {"—", "-", longDash},
    {"―", "-", longDash},
    {"‒", "-", longDash},
    {"‐", "-", "a Unicode hyphen, not a minus sign"},
    {"‑", "-", "a Unicode hyphen, not a minus sign"},
    {"×", "*", notAscii},
    {"∗", "*", notAscii},
    {"·", "*", notAscii},
    {"÷", "/", notAscii},
    {"≤", "<=", notAscii},
    {"≥", ">=", notAscii},
    {"≠", "!=", notAscii},
    {"≔", ":=", notAscii},
    {"←", ":=", notAscii},
    {"∧", "&&", notAscii},
    {"∨", "||", notAscii},
    {"¬", "!", notAscii},
    {"；", ";", "a full-width semicolon"},
    {"\u037E", ";", "a Greek question mark, not a semicolon"},
    {"（", "(", "a full-width bracket"},
    {"）", ")", "a full-width bracket"},
    {": =", ":=", "split by a space"},
    {"=:", ":=", noOperator},
    {"===", "==", noOperator},
    {"!==", "!=", noOperator},
    {"<>", "!=", noOperator},
    {"=<", "<=", noOperator},
    {"=>", ">=", noOperator},
    {"&", "&&", noOperator},
    {"|", "||", noOperator},
});

using regex::isOneOf;
bool isDigit(char c) { return c >= '0' && c <= '9'; }

class WordReader {
public:
  WordReader(const Source& source, const Tokens& tokens, Diagnostics& diagnostics)
      : source_(source), tokens_(tokens), diagnostics_(diagnostics) {}

  std::vector<Word> read() && {
    while (next_ < tokens_.size() && diagnostics_.errorCount() < mostErrorsToReadPast)
      readToken(tokens_[next_]);
    if (next_ < tokens_.size())
      add(WordKind::Junk, {tokens_[next_].range.begin, source_.size()}).swallowedRest = true;
    const std::uint32_t end = words_.empty() ? 0 : words_.back().range.end;
    words_.push_back({"", {end, end}, WordKind::End, true});
    return std::move(words_);
  }

private:
  void readToken(Token token) {
    switch (token.kind) {
    case TokenKind::Whitespace:
    case TokenKind::Comment: skipTo(token.range.end); break;
    case TokenKind::Keyword: name(token, WordKind::Keyword); break;
    case TokenKind::Identifier: name(token, WordKind::Name); break;
    case TokenKind::Number: number(token); break;
    case TokenKind::String: add(WordKind::String, token.range); break;
    case TokenKind::Operator:
      if (misspeltSymbol(token)) break;
      [[fallthrough]];
    case TokenKind::Semicolon:
    case TokenKind::Parenthesis:
    case TokenKind::Brace: add(WordKind::Symbol, token.range); break;
    case TokenKind::Error:
      if (!misspeltSymbol(token)) error(token);
    }
  }

  // `größe` and `_x` are several tokens, but one mistake.
  void name(Token token, WordKind kind) {
    const Range whole = {token.range.begin, endOfName(token.range.end)};
    if (whole == token.range && token.kind != TokenKind::Error) {
      add(kind, whole);
      return;
    }
    const std::string_view text = source_.text(whole);
    if (badNames_.insert(text).second)
      diagnostics_.error(whole, fmt::format("{} cannot be a name", code(text)),
                         "a name is an ASCII letter, then ASCII letters, digits and `_`");
    add(WordKind::Name, whole);
  }

  void number(Token token) {
    Range whole = token.range;
    const std::string_view text = source_.text();
    const auto skipDigits = [&] {
      while (whole.end < text.size() && isDigit(text[whole.end])) ++whole.end;
    };
    skipDigits();
    if (whole.end + 1 < text.size() && text[whole.end] == '.' && isDigit(text[whole.end + 1])) {
      ++whole.end;
      skipDigits();
      diagnostics_.error(whole, fmt::format("{} is not a whole number", code(source_.text(whole))),
                         "While has only integers; scale the value, as in cents for euros");
    } else if (whole != token.range) {
      std::string_view digits = source_.text(whole);
      digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size() - 1));
      diagnostics_.error(whole,
                         fmt::format("the number {} has a leading zero", code(source_.text(whole))),
                         fmt::format("write {}", code(digits)));
    }
    add(WordKind::Number, whole).text = source_.text(token.range);
  }

  bool misspeltSymbol(Token token) {
    const std::string_view rest = source_.text().substr(token.range.begin);
    const auto found = std::ranges::find_if(misspellings, [&](const Misspelling& m) {
      return m.typed[0] == rest[0] && m.typed.size() >= source_.text(token.range).size() &&
             rest.starts_with(m.typed);
    });
    if (found == misspellings.end()) return false;
    const Range range = {token.range.begin,
                         token.range.begin + static_cast<std::uint32_t>(found->typed.size())};
    diagnostics_.error(range, fmt::format("{} is {}", code(found->typed), found->what),
                       fmt::format("write {}", code(found->meant)));
    add(WordKind::Symbol, range).text = found->meant;
    return true;
  }

  void error(Token token) {
    const std::string_view text = source_.text(token.range);
    const char32_t c = characterAt(token.range.begin);
    if (c == '=') add(WordKind::Symbol, token.range);
    else if (c == '"') unclosedString(token.range);
    else if (text.starts_with("/*")) unclosedComment(token.range);
    else if (c == '#') hashComment(token.range);
    else if (isOneOf(c, U"“”„‘’«'`")) wrongQuotes(token.range);
    else if (isNameCharacter(c)) name(token, WordKind::Name);
    else unexpectedCharacters(token.range);
  }

  void unclosedString(Range range) {
    const std::string_view text = source_.text(range);
    if (const std::size_t curly = std::min(text.find("”"), text.find("“"));
        curly != std::string_view::npos) {
      const std::uint32_t begin = range.begin + static_cast<std::uint32_t>(curly);
      diagnostics_.error({begin, begin + 3}, "a curly quote cannot close a string",
                         "write a straight quote, `\"`");
    } else if (joinToUnclosedString(range)) {
      return;
    } else {
      diagnostics_.error(range, "this string is never closed",
                         "add `\"` before the end of the line; write `\\n` for a line break");
    }
    lastUnclosedString_ = words_.size();
    add(WordKind::String, range).swallowedRest = true;
  }

  // A string that was meant to run over two lines ends in what looks like another unclosed one.
  bool joinToUnclosedString(Range range) {
    if (!lastUnclosedString_) return false;
    const std::size_t first = *lastUnclosedString_;
    if (words_[first].range.end + 1 != source_.lineAround(range.begin).begin ||
        source_.text(range).find_first_not_of("); }", 1) != std::string_view::npos)
      return false;
    words_.resize(first + 1);
    words_[first].range.end = range.end;
    skipTo(range.end);
    return true;
  }

  void unclosedComment(Range range) {
    diagnostics_.error({range.begin, range.begin + 2}, "this comment is never closed",
                       "add `*/` where it ends");
    add(WordKind::Junk, range).swallowedRest = true;
  }

  void hashComment(Range hash) {
    diagnostics_.error(hash, "`#` does not start a comment in While", "write `//` instead");
    skipTo(source_.lineAround(hash.begin).end);
  }

  void wrongQuotes(Range opener) {
    const bool curly = opener.end - opener.begin > 1;
    diagnostics_.error(opener,
                       fmt::format("{} {} cannot start a string",
                                   curly ? "the curly quote" : "the quote",
                                   code(source_.text(opener))),
                       "put the text between straight double quotes, `\"`");
    const std::u32string_view closers =
        isOneOf(characterAt(opener.begin), U"‘’'`") ? U"‘’'`" : U"“”»\"";
    const std::uint32_t lineEnd = source_.lineAround(opener.begin).end;
    std::uint32_t end = opener.end;
    bool closed = false;
    while (end < lineEnd && !closed) {
      closed = isOneOf(characterAt(end), closers);
      end += regex::decodeAt(source_.text(), end).length;
    }
    Word& word = add(WordKind::String, {opener.begin, end});
    word.text = "\"\"";
    word.swallowedRest = !closed || tokens_[next_ - 1].range.end > end;
  }

  void unexpectedCharacters(Range range) {
    const char32_t c = characterAt(range.begin);
    const std::string_view first = source_.text(range);
    for (std::size_t i = next_ + 1; i < tokens_.size() && tokens_[i].kind == TokenKind::Error &&
                                    !isOneOf(characterAt(range.end), U"\"/#=");
         ++i)
      range.end = tokens_[i].range.end;

    const auto number = static_cast<std::uint32_t>(c);
    if (regex::isInvisible(c) || (c >= 0x2000 && c <= 0x200A) || c == 0x3000)
      diagnostics_.error(range, fmt::format("unexpected invisible character U+{:04X}", number),
                         "delete it");
    else
      diagnostics_.error(
          range,
          fmt::format("unexpected character {}{}", code(first),
                      c < 0x80 ? "" : fmt::format(" (U+{:04X})", number)),
          c == ',' ? "While has no lists: write one statement for each item, with `;` between them"
                   : "");
    add(WordKind::Junk, range);
  }

  std::uint32_t endOfName(std::uint32_t end) {
    while (end < source_.size() && isNameCharacter(characterAt(end)))
      end += regex::decodeAt(source_.text(), end).length;
    return end;
  }

  bool isNameCharacter(char32_t c) {
    if (c < 0x80) return c == '_' || std::isalnum(static_cast<int>(c)) != 0;
    if (!unicode_) unicode_.emplace();
    return unicode_->isLetter(c);
  }

  [[nodiscard]] char32_t characterAt(std::uint32_t offset) const {
    return regex::decodeAt(source_.text(), offset).character;
  }

  Word& add(WordKind kind, Range range) {
    Word& word = words_.emplace_back(
        Word{source_.text(range), range, kind, std::exchange(startsLine_, false)});
    skipTo(range.end);
    return word;
  }

  // Passes every token that begins before the offset.
  void skipTo(std::uint32_t offset) {
    for (; next_ < tokens_.size() && tokens_[next_].range.begin < offset; ++next_)
      if (tokens_[next_].isBlank() &&
          source_.text(tokens_[next_].range).find('\n') != std::string_view::npos)
        startsLine_ = true;
  }

  const Source& source_;
  const Tokens& tokens_;
  Diagnostics& diagnostics_;
  std::size_t next_ = 0;
  bool startsLine_ = true;
  std::vector<Word> words_;
  std::optional<std::size_t> lastUnclosedString_;
  std::set<std::string_view> badNames_;
  std::optional<regex::UnicodeProperties> unicode_;
};

} // namespace

std::vector<Word> readWords(const Source& source, const Tokens& tokens, Diagnostics& diagnostics) {
  return WordReader(source, tokens, diagnostics).read();
}

} // namespace whilec
