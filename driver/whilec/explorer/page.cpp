#include "driver/whilec/explorer/page.h"

#include <map>

#include <fmt/format.h>
#include <llvm/Support/JSON.h>

#include "codegen/listing.h"
#include "driver/whilec/explorer/assets.h"
#include "driver/whilec/explorer/lexer_story.h"
#include "driver/whilec/outline.h"
#include "lexer/regex/unicode.h"

namespace whilec::driver {
namespace {

namespace json = llvm::json;

// What a browser can show and still answer the pointer at once.
constexpr std::size_t maxTokens = 4000;
constexpr std::size_t maxTextBytes = 1000;
constexpr std::size_t maxListingLines = 6000;

class PageData {
public:
  PageData(const codegen::Program& program, const Tokens& tokens)
      : program_(program), source_(program.source), tokens_(tokens),
        shownTokens_(std::min(tokens.size(), maxTokens)),
        shownEnd_(shownTokens_ == 0 ? 0 : tokens[shownTokens_ - 1].range.end) {}

  json::Object build(const Diagnostics& diagnostics, const codegen::Options& options) && {
    json::Object page{{"name", regex::escaped(source_.name())},
                      {"optimisation", options.optimisation}};
    LexerStories stories;
    page["tokens"] = tokenList(stories);
    page["lexer"] = std::move(stories).toJson();
    page["nodes"] = nodeList();
    page["diagnostics"] = diagnosticList(diagnostics);
    if (!diagnostics.hasErrors()) {
      const codegen::Listings listings = codegen::listings(program_, options, maxListingLines);
      page["unoptimised"] = lineList(listings.unoptimised, "the IR");
      page["optimised"] = lineList(listings.optimised, "the optimised IR");
      page["assembly"] = lineList(listings.assembly, "the assembly");
      if (listings.functionsLeftOut > 0)
        leftOut_.push_back(
            fmt::format("the {} functions compiled from later lines", listings.functionsLeftOut));
    }
    page["leftOut"] = std::move(leftOut_);
    return page;
  }

private:
  json::Array tokenList(LexerStories& stories) {
    json::Array list;
    std::size_t cut = 0;
    for (std::size_t i = 0; i < shownTokens_; ++i) {
      const Token token = tokens_[i];
      const std::string_view text = source_.text(token.range);
      const Position position = source_.position(token.range.begin);
      if (text.size() > maxTextBytes) ++cut;
      list.push_back(
          json::Object{{"record", static_cast<int>(token.kind)},
                       {"text", regex::shortened(text, maxTextBytes)},
                       {"begin", token.range.begin},
                       {"end", token.range.end},
                       {"line", position.line},
                       {"column", position.column},
                       {"story", stories.add(text, source_.text().substr(token.range.end))}});
    }
    if (shownTokens_ < tokens_.size())
      leftOut_.push_back(fmt::format("the source, tokens and tree after line {} of {}",
                                     source_.position(shownEnd_).line,
                                     source_.position(source_.size() - 1).line));
    if (cut > 0)
      leftOut_.push_back(fmt::format("all but the first {} bytes of {} long token{}", maxTextBytes,
                                     cut, cut == 1 ? "" : "s"));
    return list;
  }

  json::Array nodeList() {
    json::Array list;
    std::map<std::size_t, std::size_t> shownAs;
    std::vector<OutlineNode> nodes;
    outline(source_, program_.ast, [&](const OutlineNode& node) { nodes.push_back(node); });
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      const OutlineNode& node = nodes[i];
      if (i > 0 && (node.range.begin > shownEnd_ || !shownAs.contains(node.parent))) continue;
      shownAs[i] = nodeIndex_[node.id] = list.size();
      list.push_back(
          json::Object{{"kind", llvm::StringRef(node.kind)},
                       {"text", regex::escaped(regex::shortened(node.text, 24))},
                       {"role", llvm::StringRef(node.role)},
                       {"begin", node.range.begin},
                       {"end", node.range.end},
                       {"parent", i == 0 ? json::Value(nullptr) : shownAs.at(node.parent)}});
    }
    return list;
  }

  json::Array diagnosticList(const Diagnostics& diagnostics) {
    json::Array list;
    const auto add = [&](llvm::StringRef severity, Range range, const std::string& message,
                         const std::string& help) {
      const Position position = source_.position(range.begin);
      list.push_back(json::Object{{"severity", severity},
                                  {"message", message},
                                  {"help", help},
                                  {"begin", range.begin},
                                  {"end", range.end},
                                  {"line", position.line},
                                  {"column", position.column}});
    };
    for (const Diagnostic& diagnostic : diagnostics.all()) {
      add(diagnostic.severity == Severity::Error ? "error" : "warning", diagnostic.range,
          diagnostic.message, diagnostic.help);
      if (diagnostic.note) add("note", diagnostic.note->range, diagnostic.note->message, "");
    }
    if (diagnostics.hasMoreThanKept(Severity::Error) ||
        diagnostics.hasMoreThanKept(Severity::Warning))
      leftOut_.push_back(fmt::format("errors and warnings after the first {}", Diagnostics::limit));
    return list;
  }

  json::Array lineList(const codegen::Listing& listing, std::string_view what) {
    json::Array list;
    for (const codegen::ListingLine& line : llvm::ArrayRef(listing).take_front(maxListingLines)) {
      const auto node = line.node ? nodeIndex_.find(*line.node) : nodeIndex_.end();
      list.push_back(
          json::Object{{"text", regex::shortened(line.text, maxTextBytes)},
                       {"node", node == nodeIndex_.end() ? json::Value(nullptr) : node->second}});
    }
    if (listing.size() > maxListingLines)
      leftOut_.push_back(fmt::format("{} after its first {} lines", what, maxListingLines));
    return list;
  }

  const codegen::Program& program_;
  const Source& source_;
  const Tokens& tokens_;
  std::size_t shownTokens_;
  std::uint32_t shownEnd_;
  std::map<NodeId, std::size_t> nodeIndex_;
  json::Array leftOut_;
};

// Without a `<`, nothing in the data can end its script element.
void writeData(const json::Value& data, TextStream& out) {
  std::string text;
  llvm::raw_string_ostream(text) << data;
  for (const char c : text) {
    if (c == '<') out << "\\u003c";
    else out << c;
  }
}

} // namespace

void writePage(const codegen::Program& program, const Tokens& tokens,
               const Diagnostics& diagnostics, const codegen::Options& options, TextStream& out) {
  // Only the template is searched for its markers, and never what has been put in it.
  llvm::StringRef rest = assets::html();
  const auto copyUpTo = [&](llvm::StringRef marker) {
    const auto [before, after] = rest.split(marker);
    out << before;
    rest = after;
  };
  copyUpTo("/* STYLE */");
  out << assets::style();
  copyUpTo("/* DATA */");
  writeData(PageData(program, tokens).build(diagnostics, options), out);
  copyUpTo("/* SCRIPTS */");
  out << assets::panesScript() << assets::lexerScript() << assets::mainScript() << rest;
}

} // namespace whilec::driver
