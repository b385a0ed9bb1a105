#include "driver/page/data/front_data.h"

#include <fmt/format.h>

#include "driver/core/dumps/dump_ranges.h"
#include "driver/core/dumps/outline.h"
#include "driver/page/data/listings.h"
#include "lexer/support/escapes.h"
#include "lexer/while_regs.h"

namespace whilec::driver {
namespace {

// What a browser can show and still answer the pointer at once.
constexpr std::size_t maxTokens = 4000;
constexpr std::size_t maxTextBytes = 1000;

class FrontData {
public:
  FrontData(Json& json, const analysis::Checked& program, const Tokens& tokens)
      : json_(json), program_(program), source_(program.source), tokens_(tokens),
        shownTokens_(std::min(tokens.size(), maxTokens)),
        shownEnd_(shownTokens_ == 0 ? 0 : tokens[shownTokens_ - 1].range.end) {}

  void write(const analysis::Ranges& ranges, const Diagnostics& diagnostics, LexerStories* stories,
             std::string_view listings) {
    json_.field("name", unicode::escaped(source_.name()));
    json_.key("rules").objects(tokenRules, [&](const TokenRule& rule) {
      json_.field("record", rule.record).field("name", rule.dumpName);
    });
    writeTokens(stories);
    if (stories != nullptr) stories->write(json_.key("lexer"));
    writeNodes();
    writeDiagnostics(diagnostics);
    if (!diagnostics.hasErrors()) writeRanges(ranges);
    writeListings(json_.key("listings"), program_, !diagnostics.hasErrors(), listings, leftOut_);
    json_.key("leftOut").array(leftOut_, [&](const std::string& what) { json_.value(what); });
  }

private:
  Json& span(Range range) { return json_.field("begin", range.begin).field("end", range.end); }
  Json& place(Range range) {
    const auto [line, column] = source_.position(range.begin);
    return span(range).field("line", line).field("column", column);
  }

  void writeTokens(LexerStories* stories) {
    std::size_t cut = 0;
    json_.key("tokens").open('[');
    for (std::size_t i = 0; i < shownTokens_; ++i)
      json_.object([&] {
        const Token token = tokens_[i];
        const std::string_view text = source_.text(token.range);
        if (text.size() > maxTextBytes) ++cut;
        place(token.range)
            .field("record", static_cast<int>(token.kind))
            .field("text", unicode::shortened(text, maxTextBytes));
        if (stories != nullptr)
          json_.field("story", stories->add(text, source_.text().substr(token.range.end)));
      });
    json_.close(']');
    if (shownTokens_ < tokens_.size())
      leftOut_.push_back(fmt::format(
          "the {}tokens, tree and ranges after line {} of {}", stories != nullptr ? "source, " : "",
          source_.position(shownEnd_).line, source_.position(source_.size() - 1).line));
    if (cut > 0)
      leftOut_.push_back(fmt::format("all but the first {} bytes of {} long token{}", maxTextBytes,
                                     cut, cut == 1 ? "" : "s"));
  }

  // A reader wants to see what they typed, even where the checks had to pass over it.
  [[nodiscard]] std::optional<Ast> withNothingHidden() const {
    if (program_.ast.parsed.hidden.empty()) return std::nullopt;
    Ast ast = program_.ast.parsed;
    for (const auto& [id, expr] : program_.ast.parsed.hidden)
      if (expr.token.begin < expr.token.end) ast.expressions[indexOf(id)] = expr;
    return ast;
  }

  void writeNodes() {
    std::vector<std::optional<std::size_t>> shownAs;
    std::size_t shown = 0;
    json_.key("nodes").open('[');
    const std::optional<Ast> restored = withNothingHidden();
    outline(source_, restored ? *restored : program_.ast.parsed, [&](const OutlineNode& node) {
      shownAs.emplace_back();
      const std::optional<std::size_t> parent = shownAs[node.parent];
      if (node.index > 0 && (node.range.begin > shownEnd_ || !parent)) return;
      shownAs.back() = shown++;
      json_.object([&] {
        span(node.range)
            .field("key", keyOf(node.id))
            .field("kind", node.kind)
            .field("text", unicode::escaped(unicode::shortened(node.text, 24)))
            .field("role", node.role)
            .field("parent", parent);
      });
    });
    json_.close(']');
  }

  void writeDiagnostics(const Diagnostics& diagnostics) {
    writeMessages(json_.key("diagnostics"), source_, diagnostics);
    if (diagnostics.hasMoreThanKept(Severity::Error) ||
        diagnostics.hasMoreThanKept(Severity::Warning))
      leftOut_.push_back(fmt::format("errors and warnings after the first {}", Diagnostics::limit));
  }

  void writeRanges(const analysis::Ranges& ranges) {
    std::vector<RangeNote> notes = rangeNotes(program_, ranges);
    std::erase_if(notes, [&](const RangeNote& note) { return note.range.begin > shownEnd_; });
    json_.key("ranges").objects(notes, [&](const RangeNote& note) {
      const std::string_view text = source_.text(note.range);
      place(note.range)
          .field("node", keyOf(note.node))
          .field("code", unicode::shortened(text.substr(0, text.find('\n')), 60))
          .field("text", unicode::shortened(note.text, maxTextBytes));
    });
  }

  Json& json_;
  const analysis::Checked& program_;
  const Source& source_;
  const Tokens& tokens_;
  std::size_t shownTokens_;
  std::uint32_t shownEnd_;
  std::vector<std::string> leftOut_;
};

} // namespace

void writeEdits(Json& json, const std::vector<Edit>& edits) {
  json.objects(edits, [&](const Edit& edit) {
    json.field("begin", edit.range.begin).field("end", edit.range.end).field("text", edit.text);
  });
}

void writeMessages(Json& json, const Source& source, const Diagnostics& diagnostics) {
  const auto add = [&](std::string_view severity, const Diagnostic& diagnostic) {
    const auto [line, column] = source.position(diagnostic.range.begin);
    json.object([&] {
      json.field("begin", diagnostic.range.begin).field("end", diagnostic.range.end);
      json.field("line", line).field("column", column);
      json.field("severity", severity).field("code", diagnostic.code);
      json.field("message", diagnostic.message).field("help", diagnostic.help);
      if (!diagnostic.option.empty()) json.field("option", diagnostic.option);
      if (!diagnostic.edits.empty()) json.field("fix", diagnostic.isGuess ? "guess" : "safe");
      writeEdits(json.key("edits"), editsOf({diagnostic}));
      if (const std::optional<Rival>& rival = diagnostic.rival)
        json.key("rival").object([&] {
          json.field("guessed", rival->guessed).field("reading", rival->reading);
          writeEdits(json.key("edits"), rival->edits);
        });
    });
  };
  json.open('[');
  for (const Diagnostic& diagnostic : diagnostics.all()) {
    add(diagnostic.severity == Severity::Error ? "error" : "warning", diagnostic);
    if (const std::optional<Note>& note = diagnostic.note)
      add("note", makeError("", note->range, note->message));
  }
  json.close(']');
}

void writeColours(Json& json, const Tokens& tokens) {
  json.open('[');
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    json.value(static_cast<int>(tokens[i].kind));
    json.value(tokens[i].range.end);
  }
  json.close(']');
}

void writeFrontData(Json& json, const analysis::Checked& program, const Tokens& tokens,
                    const analysis::Ranges& ranges, const Diagnostics& diagnostics,
                    LexerStories* stories, std::string_view listings) {
  json.object(
      [&] { FrontData(json, program, tokens).write(ranges, diagnostics, stories, listings); });
}

} // namespace whilec::driver
