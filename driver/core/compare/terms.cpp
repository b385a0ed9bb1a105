#include "driver/core/compare/terms.h"

#include <algorithm>
#include <cctype>

#include <fmt/format.h>

#include "lexer/literal.h"
#include "lexer/support/escapes.h"

namespace whilec::driver {
namespace {

// Here a chain of operators is nesting too.
constexpr std::size_t deepest = 8 * std::size_t{maxNesting};
constexpr std::size_t mostShown = 90;

void append(const Term& term, std::string& text) {
  text += term.head;
  for (const Term& part : term.parts) {
    if (text.size() > mostShown) return;
    text += &part == term.parts.data() ? "(" : ",";
    append(part, text);
  }
  if (!term.parts.empty()) text += ')';
}

// The ways in which a literal may be printed: with its quotes or without, and with `\n` as it is or
// carried out.
std::vector<std::string> spellingsOf(const std::string& literal) {
  std::string plain;
  for (std::size_t i = 0; i < literal.size(); ++i) {
    const std::optional<char> meant = literal[i] == '\\' ? escapeFor(literal[i + 1]) : std::nullopt;
    plain += meant.value_or(literal[i]);
    if (meant) ++i;
  }
  return {literal, unicode::escaped(literal), plain, literal.substr(1, literal.size() - 2),
          plain.substr(1, plain.size() - 2)};
}

class Reader {
public:
  Reader(std::string_view text, const std::vector<std::string>& strings)
      : text_(text), strings_(strings) {}

  // Of several runs of tokens, or trees, the longest is taken. Of several maps, it is the last.
  Printed read() && {
    Printed found;
    std::size_t longestTree = 0;
    while (next_ < text_.size()) {
      const std::size_t start = next_;
      nextString_ = 0;
      if (atToken()) {
        if (std::vector<Term> run = tokens(); run.size() > found.tokens.size())
          found.tokens = std::move(run);
      } else if (atTree()) {
        Term tree = term(0);
        if (next_ - start <= longestTree) continue;
        longestTree = next_ - start;
        found.trees = tree.head == "Set" ? std::move(tree.parts) : std::vector{std::move(tree)};
      } else if (accept("Map(")) {
        if (auto map = entries()) found.variables = std::move(map);
      } else {
        ++next_;
      }
    }
    return found;
  }

private:
  [[nodiscard]] bool atToken() const {
    return std::ranges::any_of(std::array{"T_KEYWORD(", "T_ID(", "T_OP(", "T_NUM(", "T_SEMI",
                                          "T_PAREN(", "T_STRING(", "T_COMMENT(", "T_WHITESPACE(",
                                          "T_ERROR("},
                               [&](std::string_view start) { return at(start); });
  }

  std::vector<Term> tokens() {
    std::vector<Term> run;
    do {
      takeWhile(" \n");
      if (!atToken()) break;
      Term& token = run.emplace_back(Term{std::string(takeWhile("ABCDEFGHIJKLMNOPQRSTUVWXYZ_"))});
      if (accept("(")) token.parts = {{token.head == "T_STRING" ? string() : upToCloser(1)}};
    } while (accept(","));
    return run;
  }

  [[nodiscard]] bool atTree() const {
    std::string_view rest = text_.substr(next_);
    if (rest.starts_with("Set()") || rest.starts_with('@')) return rest[0] != '@' || next_ == 0;
    if (rest.starts_with("Set(")) rest.remove_prefix(4);
    if (!rest.starts_with("List(")) return false;
    return std::ranges::any_of(
        std::array{"Skip", "Assign", "Update", "Read", "Write", "If(", "While(", "For(", "Break",
                   "Block(", "List(", "Array"},
        [&](std::string_view word) { return rest.substr(5).starts_with(word); });
  }

  // term = [ "@" begin "-" end ( ":" | "!" ) ] head [ "(" [ term { "," term } ] ")" ]
  Term term(std::size_t depth) {
    if (depth > deepest) fail(fmt::format("nests more than {} deep", deepest));
    takeWhile(" \n");
    Term made;
    if (text_.starts_with('@') && accept("@")) {
      made.place.begin = offset();
      accept("-");
      made.place.end = offset();
      made.isEnclosed = text_[next_++] == '!';
    }
    const std::size_t end = std::min(text_.find_first_of("(), \n", next_), text_.size());
    made.head = text_.substr(next_, end - next_);
    next_ = end;
    if (!accept("(")) return made;
    if (made.head == "WriteString") made.parts = {{string()}};
    if (!made.parts.empty() || accept(")")) return made;
    do made.parts.push_back(term(depth + 1));
    while (accept(","));
    if (!accept(")")) fail("is cut short, or has something in it that is no term");
    return made;
  }

  // With its `)`.
  std::string string() {
    if (nextString_ < strings_.size())
      for (const std::string& spelling : spellingsOf(strings_[nextString_++]))
        if (accept(spelling + ')')) return strings_[nextString_ - 1];
    const std::size_t quote = at("\"") ? text_.find("\")", next_ + 1) : std::string_view::npos;
    return upToCloser(quote != std::string_view::npos ? quote - next_ : 0);
  }

  std::string upToCloser(std::size_t least) {
    const std::size_t end = std::min(text_.find(')', next_ + least), text_.size());
    std::string inside(text_.substr(next_, end - next_));
    next_ = std::min(end + 1, text_.size());
    return inside;
  }

  // entries = [ name "->" number { "," name "->" number } ] ")"
  std::optional<std::map<std::string, std::string>> entries() {
    std::map<std::string, std::string> map;
    while (!accept(")")) {
      takeWhile(", ");
      const std::size_t start = next_;
      while (next_ < text_.size() && (std::isalnum(text_[next_] & 0xFF) != 0 || at("_"))) ++next_;
      std::string& value = map[std::string(text_.substr(start, next_ - start))];
      value = accept(" -> ") ? takeWhile("-0123456789") : "";
      if (value.empty()) return std::nullopt;
    }
    return map;
  }

  std::uint32_t offset() {
    return static_cast<std::uint32_t>(std::stoul(std::string(takeWhile("0123456789"))));
  }
  [[nodiscard]] bool at(std::string_view word) const {
    return text_.substr(next_).starts_with(word);
  }
  bool accept(std::string_view word) {
    const bool isThere = at(word);
    if (isThere) next_ += word.size();
    return isThere;
  }
  std::string_view takeWhile(std::string_view allowed) {
    const std::size_t start = next_;
    next_ = std::min(text_.find_first_not_of(allowed, start), text_.size());
    return text_.substr(start, next_ - start);
  }
  [[noreturn]] void fail(const std::string& why) const {
    throw SourceError(fmt::format("the tree on line {} {}",
                                  std::ranges::count(text_.substr(0, next_), '\n') + 1, why));
  }

  std::string_view text_;
  const std::vector<std::string>& strings_;
  std::size_t next_ = 0;
  std::size_t nextString_ = 0;
};

} // namespace

std::string shown(const Term& term) {
  std::string text;
  append(term, text);
  return '`' + unicode::escaped(unicode::shortened(text, mostShown)) + '`';
}

Printed readPrinted(std::string_view text, const std::vector<std::string>& strings) {
  return Reader(text, strings).read();
}

} // namespace whilec::driver
