#include "driver/native/page.h"

#include "driver/native/assets.h"
#include "driver/page/data/front_data.h"
#include "driver/page/data/listings.h"
#include "driver/stages/stage_data.h"

namespace whilec::driver {

void writePage(const codegen::Program& program, const Tokens& tokens,
               const Diagnostics& diagnostics, const codegen::Options& options, TextStream& out) {
  // Without a `<`, nothing in the data can end its script element.
  TextStream data([&](std::string_view text) {
    for (const char c : text) {
      if (c == '<') out << "\\u003c";
      else out << c;
    }
  });
  // Only the template is searched for its markers, and never what has been put in it.
  std::string_view rest = assets::html();
  const auto copyUpTo = [&](std::string_view marker) {
    const std::size_t start = rest.find(marker);
    out << rest.substr(0, start);
    rest.remove_prefix(start + marker.size());
  };
  copyUpTo("/* STYLE */");
  out << assets::style();
  copyUpTo("/* DATA */");
  Json json(data);
  json.object([&] {
    LexerStories stories;
    writeFrontData(json.key("front"), program, tokens, program.ranges, diagnostics, &stories,
                   allListings);
    if (!diagnostics.hasErrors()) writeStageData(json.key("stages"), program, options);
  });
  data.flush();
  copyUpTo("/* LAYOUT LIBRARY */");
  out << assets::dagre();
  copyUpTo("/* SCRIPTS */");
  out << assets::scripts() << rest;
}

} // namespace whilec::driver
