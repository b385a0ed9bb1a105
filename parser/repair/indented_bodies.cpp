#include "parser/repair/indented_bodies.h"

#include <fmt/format.h>

#include "parser/parser.h"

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
  int openIfs = 0;             // those that could still take an `else`
};

class BodyMender {
  using enum Symbol;

public:
  explicit BodyMender(Draft& draft) : draft_(draft) {}

  // From the end, so that an inner body has its braces before the outer one is read.
  void mendAll() {
    for (std::size_t i = 1; i < draft_.size(); ++i)
      omitsSemicolons_ |= lacksSemicolonBefore(i) && !draft_.at(i - 1, CloseBrace);
    for (std::size_t i = draft_.size(); i-- > 1 && !draft_.hasTooManyErrors();) {
      mendDecrement(i);
      if (const std::optional<Header> header = headerBefore(i))
        if (const std::optional<Body> body = bodyAt(i, outerIndentation(*header, i)))
          mend(*header, i, *body);
    }
  }

  [[nodiscard]] std::optional<std::size_t> firstTooDeep() const {
    std::vector<std::size_t> open;
    for (std::size_t i = 1; i < draft_.size(); ++i) {
      const std::optional<Header> header = headerBefore(i);
      if (!header) continue;
      const std::size_t indentation = draft_.indentation(header->first);
      while (!open.empty() && open.back() >= indentation) open.pop_back();
      if (!draft_.at(header->first, Else) && !draft_.at(header->first - 1, Else))
        open.push_back(indentation);
      if (open.size() > maxNesting) return header->first;
    }
    return std::nullopt;
  }

private:
  // A line `--n` would parse, as the end of the expression above it.
  void mendDecrement(std::size_t i) {
    if (draft_[i].startsLine && draft_.at(i, Minus) && draft_.isDoubledSign(i) &&
        draft_.at(i + 2, Name) && endsOperand(draft_[i - 1].symbol) &&
        (draft_[i + 3].startsLine || draft_.isOneOf(i + 3, ";|}")))
      draft_.apply({{{i, 0, ";"}, {i, 2, ""}, {i + 3, 0, "-= 1"}}},
                   makeError("increment", {draft_[i].range.begin, draft_[i + 1].range.end},
                             "While has no `--`",
                             "write " + code(std::string(draft_.text(i + 2)) + " -= 1")));
  }

  // A `then` on a line of its own may stand between its `if` and its body, and an `else` may stand
  // flush with both arms.
  [[nodiscard]] std::size_t outerIndentation(const Header& header, std::size_t body) const {
    std::size_t above = header.first;
    while (draft_.at(header.first, Else) && above > 0 && body - above < longestHeader &&
           draft_.indentation(above) == draft_.indentation(body) && !draft_.at(above, If))
      --above;
    if (draft_.at(above, Then)) return draft_.indentation(above);
    const bool isBetween = header.hasKeyword && draft_[body - 1].startsLine &&
                           draft_.indentation(body - 1) < draft_.indentation(body);
    return draft_.indentation(isBetween ? body - 1 : header.first);
  }

  // Is the word in the middle of an expression or a header? Its margin then says nothing.
  [[nodiscard]] bool continuesLine(std::size_t i) const {
    const Symbol last = draft_[i - 1].symbol;
    const bool wantsOperand = (isBinaryOperator(last) && !draft_.isDoubledSign(i - 2)) ||
                              isAssignment(last) || last == OpenParen || last == OpenBracket;
    return (wantsOperand && !isStatementKeyword(draft_[i].symbol)) ||
           draft_.isOneOf(i, "then|do|and|or|)|]") ||
           (isBinaryOperator(draft_[i].symbol) && !draft_.isDoubledSign(i));
  }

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
      if (parentheses > 0 || continuesLine(i)) continue;
      if (draft_.text(i) == ":") break;
      if (draft_.mayStartStatement(i)) // as in `whlie n > 0 do`
        return hasKeyword && i + 2 < body ? std::optional(Header{i, true, hasMark}) : std::nullopt;
    }
    return std::nullopt;
  }

  // Up to the first line that is nearer to the header than to the body. Nothing, if that cuts
  // through braces.
  [[nodiscard]] std::optional<Body> bodyAt(std::size_t first, std::size_t outer) const {
    const std::size_t inner = draft_.indentation(first);
    Body body;
    std::ptrdiff_t depth = 0;
    std::size_t i = first;
    for (; i < draft_.size(); ++i) {
      const bool startsLine = draft_[i].startsLine && !continuesLine(i);
      const std::size_t indentation = startsLine ? draft_.indentation(i) : inner;
      const bool stepsOut = indentation <= outer || 2 * indentation < outer + inner ||
                            (depth == 0 && body.openIfs == 0 && draft_.at(i, Else));
      if ((startsLine && stepsOut && (!draft_[i].isMade || depth == 0)) ||
          depth + braceChange(draft_[i].symbol) < 0)
        break;
      body.lacksSemicolon |= i > first && showsOmissionBefore(i);
      if (depth == 0 && i > first && draft_.looksLikeStatement(i) &&
          (draft_.at(i - 1, Semicolon) ||
           (startsLine && !opensBody(i - 1) &&
            (indentation <= inner || (indentation <= inner + slip && !headerBefore(i)))))) {
        body.hasSeveralStatements = true;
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

  // After a `}`, no `;` is needed, so that is a sign only in a file that omits others.
  [[nodiscard]] bool showsOmissionBefore(std::size_t i) const {
    return lacksSemicolonBefore(i) && (omitsSemicolons_ || draft_[i - 1].isMade);
  }

  void mend(const Header& header, std::size_t first, const Body& body) {
    const bool elseFollows = draft_.isOneOf(body.end, elseKeywords);
    const bool needsBraces = body.hasSeveralStatements || (elseFollows && body.openIfs > 0);
    const bool isValid = header.hasKeyword && !header.hasMark && !elseFollows &&
                         !body.lacksSemicolon && !showsOmissionBefore(body.end);
    if (!needsBraces || isValid) return;

    const std::string keyword = draft_.isOneOf(header.first, "while|for") ? "do" : "then";
    const std::size_t marks = header.hasMark ? 1 : 0;
    Repair repair = {{{first - marks, marks, header.hasKeyword ? "{" : keyword + " {"}}, Fix::Safe};
    for (const std::size_t word : body.lostSemicolons) repair.splices.push_back({word, 0, ";"});
    const std::string_view margin = draft_.margins.textAround(draft_[header.first].range.begin);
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
  bool omitsSemicolons_ = false;
};

} // namespace

std::optional<std::size_t> firstTooDeep(Draft& draft) { return BodyMender(draft).firstTooDeep(); }

void mendIndentedBodies(Draft& draft) { BodyMender(draft).mendAll(); }

} // namespace whilec::repair
