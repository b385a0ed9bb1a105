#include "parser/repair/typing.h"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <unordered_set>
#include <utility>

#include <fmt/format.h>

#include "lexer/lexer.h"
#include "lexer/regex/support/properties.h"
#include "lexer/support/escapes.h"
#include "lexer/support/unicode.h"
#include "parser/division.h"

namespace whilec::repair {
namespace {

struct Lookalike {
  std::u32string_view typed; // any one of these
  std::string_view meant;
  std::string_view what;
};

constexpr std::string_view typeset = "a typeset symbol, not an operator";

constexpr auto lookalikes = std::to_array<Lookalike>({
    {U"−", "-", "a Unicode minus, not the one on the keyboard"},
    {U"–—―‒", "-", "a long dash, not a minus sign"},
    {U"‐‑", "-", "a Unicode hyphen, not a minus sign"},
    {U"\u037E", ";", "a Greek question mark, not a semicolon"},
    {U"×∗·", "*", typeset},
    {U"÷", "/", typeset},
    {U"≤", "<=", typeset},
    {U"≥", ">=", typeset},
    {U"≠", "!=", typeset},
    {U"≔←", ":=", typeset},
    {U"∧", "&&", typeset},
    {U"∨", "||", typeset},
    {U"¬", "!", typeset},
});

// What a character that looks like ASCII stands for, and what it is.
std::optional<std::pair<std::string, std::string_view>> asciiFor(char32_t c) {
  // East Asian keyboards have a wide copy of ASCII, in the same order.
  if (c >= U'！' && c <= U'～')
    return {{std::string(1, static_cast<char>(c - U'！' + '!')), "typed in full-width characters"}};
  for (const Lookalike& known : lookalikes)
    if (unicode::isOneOf(c, known.typed)) return {{std::string(known.meant), known.what}};
  return std::nullopt;
}

constexpr std::size_t longestComment = 2000;    // of another language, and
constexpr std::uint32_t longestQuotation = 500; // in the wrong quotes
constexpr std::size_t longestWord = 64;         // with lookalikes in it
constexpr std::string_view digits = "0123456789";

class WordReader {
public:
  explicit WordReader(Draft& draft)
      : draft_(draft), source_(draft.source()), text_(source_.text()) {}

  bool read() && {
    while (next_ < text_.size() && !draft_.hasTooManyErrors()) readToken();
    return next_ == text_.size() && !inComment_;
  }

private:
  // One token at a time, since a repair may end in the middle of what the lexer took for one.
  void readToken() {
    const Token token = tokenAt(text_, next_);
    if (token.kind == TokenKind::Comment && dividesInPython()) {
      add(Symbol::Divide, {next_, next_ + 1}); // twice, for a habit to find
      add(Symbol::Divide, {next_, next_ + 1});
    } else if (token.isBlank()) {
      startsLine_ |= source_.text(token.range).find('\n') != std::string_view::npos;
      next_ = token.range.end;
    } else if (foreignComment() || markdownFence() || lookalike(token)) {
      return;
    } else if (token.kind == TokenKind::Keyword || token.kind == TokenKind::Identifier) {
      name(token);
    } else if (token.kind == TokenKind::Number) {
      if (!lineNumber()) number(token.range);
    } else if (token.kind == TokenKind::Error) {
      error(token.range);
    } else {
      add(symbolOf(token.kind, source_.text(token.range)), token.range);
    }
  }

  [[nodiscard]] bool dividesInPython() const {
    const Word& last = draft_[draft_.size() - 1];
    return !startsLine_ && endsOperand(last.symbol) && last.symbol != Symbol::String &&
           commentLooksLikeDivision(source_, last.range.end, [&](std::string_view name) {
             return namesSeen_.contains(name);
           });
  }

  // Spells the next few characters in ASCII, and sees whether the token that they then start with
  // has a lookalike in it. So `−=` and `1２` are each one mistake.
  bool lookalike(Token token) {
    const std::uint32_t end = std::min(token.range.end + 1, source_.size());
    if (token.kind == TokenKind::String ||
        unicode::asciiPrefix(source_.text({next_, end})) == end - next_)
      return false;
    std::string plain;
    std::vector<std::uint32_t> ends; // in the source, for each byte of `plain`
    std::optional<std::pair<std::size_t, std::string_view>> first;
    for (std::uint32_t at = next_; at < text_.size() && plain.size() < longestWord;
         at = after(at)) {
      const auto ascii = asciiFor(characterAt(at));
      if (ascii && !first) first = {plain.size(), ascii->second};
      plain += ascii ? ascii->first : source_.text({at, after(at)});
      ends.resize(plain.size(), after(at));
    }
    const std::vector<Lexeme> words = lexemesIn(plain);
    if (!first || words.empty() || words[0].text.data() != plain.data() ||
        first->first >= words[0].text.size() || words[0].symbol == Symbol::String ||
        words[0].symbol == Symbol::Junk)
      return false;
    const Range range = {next_, ends[words[0].text.size() - 1]};
    draft_.report(makeError("typeset-symbol", range,
                            fmt::format("{} is {}", code(source_.text(range)), first->second),
                            "write " + code(words[0].text), {{range, std::string(words[0].text)}}));
    addMade(words[0].symbol, range);
    return true;
  }

  // `größe` and `_x` are several tokens, but one mistake.
  void name(Token token) {
    Range whole = token.range;
    while (whole.end < text_.size() && isNameCharacter(characterAt(whole.end)))
      whole.end = after(whole.end);
    const std::string_view text = source_.text(whole);
    namesSeen_.insert(text);
    if (whole == token.range && token.kind != TokenKind::Error)
      return add(symbolOf(token.kind, text), whole);
    draft_.report(makeError("bad-name", whole, fmt::format("{} cannot be a name", code(text)),
                            "a name is an ASCII letter, then ASCII letters, digits and `_`"),
                  std::string(text));
    add(Symbol::Name, whole);
  }

  // A program cannot start with a number, so one that does was pasted with its line numbers.
  bool lineNumber() {
    if (!startsLine_) return false;
    Range range = {next_, past(digits, next_)};
    std::uint64_t number = 0;
    std::from_chars(text_.data() + range.begin, text_.data() + range.end, number);
    const std::uint32_t line = source_.position(next_).line;
    if ((lastLineNumber_ ? line == lastNumberedLine_ || number <= *lastLineNumber_
                         : draft_.size() > 0 || !laterLineIsNumbered()))
      return false;
    lastLineNumber_ = number;
    lastNumberedLine_ = line;
    if (const std::uint32_t mark = past(" ", range.end); startsWith(mark, "|"))
      range.end = mark + 1;
    else if (!startsWith(range.end, ":=")) range.end = past(":.)", range.end);
    draft_.report(
        asGuess(makeError(
            "line-numbers", range, "this listing has its line numbers in it",
            "remove the number from the start of each line",
            {{{source_.lineAround(next_).begin, std::min(range.end + 1, past(" \t", range.end))},
              ""}})),
        "line numbers");
    next_ = range.end;
    return true;
  }

  [[nodiscard]] bool laterLineIsNumbered() const {
    const std::uint32_t first = past(" \t\n", source_.lineAround(next_).end);
    return past(digits, first) > first;
  }

  void number(Range token) {
    Range whole = {next_, past(digits, next_)};
    if (token.end > whole.end) return add(Symbol::Number, token); // a spelling of the lexer's own
    const auto digitFollows = [&](std::string_view marks) {
      return past(marks, whole.end) == whole.end + 1 && past(digits, whole.end + 1) > whole.end + 1;
    };
    const auto mend = [&](std::string_view what, const std::string& meant, bool isSure = true) {
      report(isSure, makeError("bad-number", whole,
                               fmt::format("the number {} {}", code(source_.text(whole)), what),
                               "write " + code(meant), {{whole, meant}}));
    };
    std::string plain(source_.text(whole));
    if (digitFollows(".")) {
      whole.end = past(digits, whole.end + 1);
      draft_.report(makeError("bad-number", whole,
                              code(source_.text(whole)) + " is not a whole number",
                              "While has only integers; scale the value, as in cents for euros"));
    } else if (digitFollows("_") ||
               (digitFollows(",") && past(digits, whole.end + 1) == whole.end + 4 &&
                isSign(draft_[draft_.size() - 1].symbol))) {
      const bool mayBeFraction = digitFollows(","); // in much of Europe
      while (digitFollows("_,")) whole.end = past(digits, whole.end + 1);
      std::erase_if(plain = source_.text(whole), [](char c) { return c == '_' || c == ','; });
      mend("has its digits in groups", plain, !mayBeFraction);
    } else if (digitFollows("eE") && past(digits, whole.end + 1) <= whole.end + 3) {
      const Range exponent = {whole.end + 1, past(digits, whole.end + 1)};
      whole.end = exponent.end;
      mend("has an exponent", plain.append(std::stoul(std::string(source_.text(exponent))), '0'));
    } else if (const bool isHex = startsWith(next_, "0x"); isHex || startsWith(next_, "0b")) {
      std::uint64_t value = 0;
      const auto [end, problem] =
          std::from_chars(&text_[next_] + 2, text_.data() + text_.size(), value, isHex ? 16 : 2);
      if (problem != std::errc{}) return add(Symbol::Number, whole);
      whole.end = static_cast<std::uint32_t>(end - text_.data());
      mend(isHex ? "is hexadecimal" : "is binary", std::to_string(value));
    } else if (plain.size() > 1 && plain[0] == '0') {
      plain.erase(0, std::min(plain.find_first_not_of('0'), plain.size() - 1));
      mend("has a leading zero", plain, plain.size() == 1); // in C, 010 is eight
    } else {
      return add(Symbol::Number, whole);
    }
    addMade(Symbol::Number, whole);
  }

  // `#` is never While, and the others are not where a statement starts.
  bool foreignComment() {
    const Symbol last = draft_[draft_.size() - 1].symbol;
    const bool atStatement = last == Symbol::End || last == Symbol::Semicolon ||
                             last == Symbol::OpenBrace || draft_.opensBody(draft_.size() - 1);
    const std::size_t closer = atStatement && startsWith(next_, "(*")
                                   ? text_.substr(0, next_ + longestComment).find("*)", next_ + 2)
                                   : std::string_view::npos;
    const bool isBlock = closer != std::string_view::npos;
    const bool hasShortMark = startsWith(next_, "#") || (atStatement && startsWith(next_, "% "));
    const bool hasLongMark =
        isBlock || (atStatement && (startsWith(next_, "-- ") || startsWith(next_, "\\\\")));
    if (!hasShortMark && !hasLongMark) return false;
    const Range mark = {next_, next_ + (hasLongMark ? 2 : 1)};
    std::vector<Edit> edits = {{mark, isBlock ? "/*" : "//"}};
    next_ = isBlock ? static_cast<std::uint32_t>(closer) + 2 : source_.lineAround(next_).end;
    if (isBlock) edits.push_back({{next_ - 2, next_}, "*/"});
    // In `if x # 0 then` and `-- x;`, the rest of the line is more of the program.
    const std::vector<Lexeme> rest = lexemesIn(source_.text({mark.end, next_}));
    const bool looksLikeCode =
        !rest.empty() && (rest.back().symbol == Symbol::Semicolon ||
                          (!startsLine_ && std::ranges::any_of(rest, [](Lexeme word) {
                            return word.symbol == Symbol::Then || word.symbol == Symbol::Do;
                          })));
    report(!looksLikeCode,
           makeError("foreign-comment", mark,
                     code(source_.text(mark)) + " does not start a comment in While",
                     isBlock ? "write `/* … */` instead" : "write `//` instead", std::move(edits)));
    return true;
  }

  bool markdownFence() {
    if (!startsLine_ || !startsWith(next_, "```")) return false;
    const Range line = source_.lineAround(next_);
    const Range fence = {next_, past("`abcdefghijklmnopqrstuvwxyzW", next_)};
    if (past(" \t", fence.end) != line.end) return false;
    draft_.report(makeError("foreign-comment", fence,
                            "this line is Markdown, and not part of the program",
                            "remove the lines of backquotes",
                            {{{line.begin, std::min(line.end + 1, source_.size())}, ""}}),
                  "fences");
    next_ = line.end;
    return true;
  }

  void error(Range range) {
    const char32_t c = characterAt(range.begin);
    if (c == '"') {
      unclosedString(range);
    } else if (startsWith(next_, "/*")) {
      draft_.report(makeError("unclosed-comment", {range.begin, range.begin + 2},
                              "this comment is never closed", "add `*/` where it ends"));
      inComment_ = true;
      next_ = range.end;
    } else if (unicode::isOneOf(c, U"“”„‘’«'`") && wrongQuotes(range)) {
      return;
    } else if (isNameCharacter(c)) {
      name({TokenKind::Error, range});
    } else if (unicode::isInvisible(c) || (c >= 0x2000 && c <= 0x200A) || c == 0x3000) {
      draft_.report(
          makeError("invisible-character", range,
                    fmt::format("unexpected invisible character U+{:04X}", std::uint32_t{c}),
                    "delete it", {{range, unicode::isInvisible(c) ? "" : " "}}));
      next_ = range.end;
    } else {
      add(Symbol::Junk, range); // what `=` or `,` means depends on where it is
    }
  }

  void unclosedString(Range range) {
    const std::string_view text = source_.text(range);
    const Range nextLine = source_.lineAround(std::min(range.end + 1, source_.size()));
    const std::string_view below = range.end < source_.size() ? source_.text(nextLine) : "";
    const std::size_t quoteBelow = below.find('"');
    Diagnostic error = makeError("unclosed-string", range, "this string is never closed");
    if (const std::size_t wrong = std::min(text.find("”"), text.find("“"));
        wrong != std::string_view::npos) {
      range.end = range.begin + static_cast<std::uint32_t>(wrong) + 3;
      const Range quote = {range.end - 3, range.end};
      error = makeError("wrong-quote", quote, "a curly quote cannot close a string",
                        "write a straight quote, `\"`", {{quote, "\""}});
    } else if (draft_[draft_.size() - 1].symbol == Symbol::Name && restoreOpeningQuote(range)) {
      return;
    } else if (quoteBelow != std::string_view::npos && !text.ends_with(';') &&
               below.find_first_not_of("); }", quoteBelow + 1) == std::string_view::npos &&
               below.find("write") == std::string_view::npos) {
      error.help =
          "write `\\n` for the line break, since a string ends on the line where it starts";
      error.edits = {{{range.end, range.end + 1}, "\\n"}};
      range.end = nextLine.begin + static_cast<std::uint32_t>(quoteBelow) + 1;
    } else {
      range.end = likelyEnd(range);
      const std::string_view rest =
          source_.text({past(" \t", range.end), source_.lineAround(range.end).end});
      error.help = rest.empty() ? "add `\"` at the end of the line"
                                : "add `\"` before the " + code(rest.substr(0, rest.find(' ')));
      // A `'` there was meant to close it, and a `\` would swallow the quote.
      const bool replaces = range.end > range.begin + 1 && text_[range.end - 1] == '\'';
      if (text_[range.end - 1] != '\\')
        error.edits = {{{range.end - (replaces ? 1 : 0), range.end}, "\""}};
    }
    // Where a string should end is a guess, unless a curly quote says so.
    const bool isSure = error.edits.empty() || error.code == "wrong-quote";
    report(isSure, std::move(error));
    addMade(Symbol::String, range);
  }

  // The `;` and the closing brackets at the end of the line are the program's, not the text's.
  [[nodiscard]] std::uint32_t likelyEnd(Range string) const {
    std::string_view text = source_.text(string);
    for (const std::string_view next : {" //", "; write", " else write"})
      text = text.substr(0, text.find(next));
    const bool inParentheses = draft_[draft_.size() - 1].symbol == Symbol::OpenParen;
    text = text.substr(0, text.find_last_not_of(" \t;}") + 1);
    if (inParentheses && text.ends_with(')')) text.remove_suffix(1);
    return string.begin + static_cast<std::uint32_t>(text.size());
  }

  // In `write Result";` the quote that the lexer saw is the closing one.
  bool restoreOpeningQuote(Range unclosed) {
    std::size_t first = draft_.size();
    while (first > 0 && !draft_[first].isMade && !draft_.at(first - 1, Symbol::Write) &&
           !draft_[first - 1].startsLine)
      --first;
    if (!draft_.at(first - 1, Symbol::Write) || startsLine_ ||
        likelyEnd(unclosed) != unclosed.begin + 1)
      return false;
    if (draft_.at(first, Symbol::OpenParen)) ++first;
    const Range range = {draft_[first].range.begin, unclosed.begin + 1};
    draft_.truncate(first);
    report(false, makeError("unclosed-string", range, "this string has no opening quote",
                            "add `\"` before it", {{{range.begin, range.begin}, "\""}}));
    addMade(Symbol::String, range);
    return true;
  }

  bool wrongQuotes(Range opener) {
    const std::u32string_view closers =
        unicode::isOneOf(characterAt(opener.begin), U"‘’'`") ? U"‘’'`\"" : U"“”»\"";
    const std::uint32_t lineEnd =
        std::min(source_.lineAround(opener.begin).end, opener.end + longestQuotation);
    std::uint32_t closer = opener.end;
    // A closer with a letter after it is an apostrophe.
    while (closer < lineEnd &&
           (!unicode::isOneOf(characterAt(closer), closers) ||
            (after(closer) < lineEnd && isNameCharacter(characterAt(after(closer))))))
      closer = after(closer);
    if (closer >= lineEnd) return false;
    const Range whole = {opener.begin, after(closer)};
    if (after(opener.end) == closer && standsForNumber())
      return characterAsNumber(whole, characterAt(opener.end));
    std::vector<Edit> edits = {{opener, "\""}, {{closer, whole.end}, "\""}};
    if (source_.text({opener.end, closer}).find('"') != std::string_view::npos ||
        text_[closer - 1] == '\\')
      edits.clear();
    draft_.report(makeError("wrong-quote", opener,
                            fmt::format("the {}quote {} cannot start a string",
                                        opener.end - opener.begin > 1 ? "curly " : "",
                                        code(source_.text(opener))),
                            "put the text between straight double quotes, `\"`", std::move(edits)));
    addMade(Symbol::String, whole);
    return true;
  }

  // After `char(`, or an operator that a string cannot follow even in Python.
  [[nodiscard]] bool standsForNumber() const {
    const std::size_t last = draft_.size() - 1;
    return (draft_.at(last, Symbol::OpenParen) && draft_.text(last - 1) == "char") ||
           draft_.isOneOf(last, "-|==|!=|<=|>=");
  }

  bool characterAsNumber(Range quoted, char32_t c) {
    const std::string number = std::to_string(std::uint32_t{c});
    report(false, makeError("string-as-value", quoted,
                            "While has no characters, and `char` takes a number",
                            "write its code, " + code(number), {{quoted, number}}));
    addMade(Symbol::Number, quoted);
    return true;
  }

  bool isNameCharacter(char32_t c) {
    if (c < 0x80) return c == '_' || std::isalnum(static_cast<int>(c)) != 0;
    if (!unicode_) unicode_.emplace();
    return unicode_->isLetter(c);
  }

  [[nodiscard]] char32_t characterAt(std::uint32_t offset) const {
    return unicode::decodeAt(text_, offset).character;
  }
  [[nodiscard]] std::uint32_t after(std::uint32_t offset) const {
    return offset + unicode::decodeAt(text_, offset).length;
  }
  [[nodiscard]] bool startsWith(std::uint32_t offset, std::string_view start) const {
    return text_.substr(offset).starts_with(start);
  }
  // The offset after a run of these characters.
  [[nodiscard]] std::uint32_t past(std::string_view characters, std::uint32_t offset) const {
    return static_cast<std::uint32_t>(
        std::min(text_.find_first_not_of(characters, offset), text_.size()));
  }

  void report(bool isSure, Diagnostic error) {
    draft_.report(isSure ? std::move(error) : asGuess(std::move(error)));
  }

  void add(Symbol symbol, Range range, bool isMade = false) {
    draft_.append({range, symbol, std::exchange(startsLine_, false), isMade});
    next_ = range.end;
  }
  void addMade(Symbol symbol, Range range) { add(symbol, range, true); }

  Draft& draft_;
  const Source& source_;
  std::string_view text_;
  std::unordered_set<std::string_view> namesSeen_;
  std::uint32_t next_ = 0;
  bool startsLine_ = true;
  bool inComment_ = false;
  std::optional<std::uint64_t> lastLineNumber_;
  std::uint32_t lastNumberedLine_ = 0;
  std::optional<regex::UnicodeProperties> unicode_;
};

} // namespace

bool readWords(Draft& draft) { return WordReader(draft).read(); }

} // namespace whilec::repair
