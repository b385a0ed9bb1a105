#include "parser/repair/indented_bodies.h"

#include <fmt/format.h>

namespace whilec::repair {
namespace {

constexpr std::size_t longestHeader = 200; // in words
constexpr std::string_view bodyKeywords = "then|do|else";
constexpr std::string_view elseKeywords = "else|elif|elsif|elseif";

// `while n > 0 do`, `else`, or what stands for one of them, such as `if n > 0:`.
struct Header {
  std::size_t first;
  bool hasKeyword; // its `then`, `do` or `else`
  bool hasMark;    // it ends in `:` or `;`
};

struct Body {
  std::size_t end = 0;
  std::vector<std::size_t> lostSemicolons; // before each of these words
  bool hasSeveralStatements = false;
  bool lacksSemicolon = false; // at the end of any of its lines, at any depth
  bool isAligned = true;       // no line starts between the header's column and the first line's
  int openIfs = 0;             // those that could still take an `else`
};

class BodyMender {
  using enum Symbol;

public:
  explicit BodyMender(Draft& draft) : draft_(draft) {}

  // From the end, so that an inner body has its braces before the outer one is read.
  void mendAll() {
    for (std::size_t i = draft_.size(); i-- > 1 && !draft_.hasTooManyErrors();)
      if (const std::optional<Header> header = headerBefore(i))
        if (const std::optional<Body> body = bodyAt(i, draft_.indentation(header->first)))
          mend(*header, i, *body);
  }

private:
  [[nodiscard]] std::optional<Header> headerBefore(std::size_t body) const {
    const bool hasColon = draft_.text(body - 1) == ":";
    if (!(draft_[body].startsLine || hasColon) || draft_.at(body, OpenBrace)) return std::nullopt;
    const bool hasMark = hasColon || (draft_.at(body - 1, Semicolon) && draft_.opensBody(body - 2));
    std::size_t i = body - (hasMark ? 2 : 1);
    const bool hasKeyword = draft_.isOneOf(i, bodyKeywords);
    if (draft_.isOneOf(i, "else")) return Header{i, true, hasMark};
    if (hasKeyword) --i;
    // `if a &&` goes on in the next line, and in `if x > 0 thne` the keyword is only misspelt.
    else if (!endsOperand(draft_[i].symbol) || !draft_.looksLikeStatement(body) ||
             (draft_.at(i, Name) && endsOperand(draft_[i - 1].symbol) &&
              !draft_.isOneOf(i - 1, "not|and|or|in|to|mod")))
      return std::nullopt;

    for (int parentheses = 0; i < body && body - i < longestHeader; --i) {
      if (draft_.isOneOf(i, "if|while|for|elif|elsif|elseif"))
        return Header{i, hasKeyword, hasMark};
      parentheses += draft_.at(i, CloseParen) ? 1 : 0;
      parentheses -= draft_.at(i, OpenParen) ? 1 : 0;
      if (parentheses <= 0 && (draft_.mayStartStatement(i) || draft_.text(i) == ":")) break;
    }
    return std::nullopt;
  }

  // Up to the first line that is no further in than the header. Nothing, if that cuts through
  // braces.
  [[nodiscard]] std::optional<Body> bodyAt(std::size_t first, std::size_t outer) const {
    const std::size_t inner = draft_.indentation(first);
    Body body;
    std::ptrdiff_t depth = 0;
    std::size_t i = first;
    for (; i < draft_.size(); ++i) {
      const bool startsLine = draft_[i].startsLine;
      const std::size_t indentation = startsLine ? draft_.indentation(i) : inner;
      if ((startsLine && indentation <= outer) || depth + braceChange(draft_[i].symbol) < 0) break;
      body.lacksSemicolon |= i > first && lacksSemicolonBefore(i);
      if (depth == 0 && i > first && draft_.looksLikeStatement(i) &&
          (draft_.at(i - 1, Semicolon) ||
           (startsLine && indentation <= inner && !opensBody(i - 1)))) {
        body.hasSeveralStatements = true;
        body.isAligned &= indentation == inner;
        if (lacksSemicolonBefore(i) && !draft_.at(i - 1, CloseBrace))
          body.lostSemicolons.push_back(i);
      }
      if (depth == 0 && draft_.isOneOf(i, "if")) ++body.openIfs;
      if (depth == 0 && draft_.isOneOf(i, "else")) --body.openIfs;
      depth += braceChange(draft_[i].symbol);
    }
    body.end = i;
    // If only the `{` is missing, blocks.h finds that.
    const bool hasCloser = draft_.at(i, CloseBrace) && draft_.openBraces() < 0;
    if (depth != 0 || i == first || hasCloser) return std::nullopt;
    return body;
  }

  [[nodiscard]] bool opensBody(std::size_t i) const {
    return draft_.isOneOf(i, bodyKeywords) || draft_.text(i) == ":";
  }

  [[nodiscard]] bool lacksSemicolonBefore(std::size_t i) const {
    const Symbol last = draft_[i - 1].symbol;
    const bool isWhole = endsStatement(last) || last == CloseBrace || draft_.isDoubledSign(i - 2);
    return draft_[i].startsLine && isWhole && !opensBody(i - 1) && draft_.looksLikeStatement(i);
  }

  void mend(const Header& header, std::size_t first, const Body& body) {
    const bool elseFollows = draft_.isOneOf(body.end, elseKeywords);
    const bool needsBraces = body.hasSeveralStatements || (elseFollows && body.openIfs > 0);
    const bool isValid = header.hasKeyword && !header.hasMark && !elseFollows &&
                         !body.lacksSemicolon && !lacksSemicolonBefore(body.end);
    if (!needsBraces || isValid) return;

    const std::string keyword = draft_.isOneOf(header.first, "while|for") ? "do" : "then";
    const std::size_t marks = header.hasMark ? 1 : 0;
    Repair repair = {{{first - marks, marks, header.hasKeyword ? "{" : keyword + " {"}},
                     body.isAligned ? Fix::Safe : Fix::Guess};
    for (const std::size_t word : body.lostSemicolons) repair.splices.push_back({word, 0, ";"});
    const std::string_view margin = marginAround(draft_.source(), draft_[header.first].range.begin);
    repair.splices.push_back(
        {body.end, 0, draft_[first].startsLine ? fmt::format("\n{}}}", margin) : "}"});
    draft_.apply(repair, errorFor(header, first, body, keyword));
  }

  [[nodiscard]] Diagnostic errorFor(const Header& header, std::size_t first, const Body& body,
                                    const std::string& keyword) const {
    const std::string help = body.lostSemicolons.empty()
                                 ? "put the body in `{ }`"
                                 : "put the body in `{ }`, with `;` between its statements";
    const Range last = draft_[first - 1].range;
    if (header.hasMark)
      return makeError(draft_.at(first - 1, Semicolon) ? "unexpected-word" : "colon", last,
                       "a header does not end in " + code(draft_.text(first - 1)),
                       (header.hasKeyword ? "remove it" : "write " + code(keyword)) + ", and " +
                           help);
    if (!header.hasKeyword)
      return makeError("missing-keyword", draft_.gapBefore(first),
                       fmt::format("missing `{}` before the body", keyword),
                       fmt::format("add `{}`, and {}", keyword, help));
    return makeError("missing-braces", last,
                     body.hasSeveralStatements
                         ? "the lines that are indented under this need braces to be one body"
                         : "without braces, the `else` below would belong to the inner `if`",
                     help);
  }

  Draft& draft_;
};

} // namespace

void mendIndentedBodies(Draft& draft) { BodyMender(draft).mendAll(); }

} // namespace whilec::repair
