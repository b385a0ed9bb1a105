// The stages before code generation, as the page's JSON. driver/page/data.d.ts describes it. This
// needs no LLVM, and the playground runs it in the browser.
#pragma once

#include "driver/core/text/json.h"
#include "driver/page/data/lexer_story.h"
#include "lexer/token.h"
#include "parser/analysis/ranges.h"

namespace whilec::driver {

// How the later stages refer to a node.
inline std::size_t keyOf(NodeId node) {
  return 2 * std::visit([](auto id) { return indexOf(id); }, node) + node.index();
}

// The program may have errors. Without `stories`, the page must ask for each token's. `listings`
// names those of listings.h that are wanted.
void writeFrontData(Json& json, const analysis::Checked& program, const Tokens& tokens,
                    const analysis::Ranges& ranges, const Diagnostics& diagnostics,
                    LexerStories* stories, std::string_view listings);

// These parts serve the editor too. A diagnostic's note follows it, as a message of its own.
void writeMessages(Json& json, const Source& source, const Diagnostics& diagnostics);
void writeEdits(Json& json, const std::vector<Edit>& edits);
// Each token's kind, and then its end.
void writeColours(Json& json, const Tokens& tokens);

} // namespace whilec::driver
