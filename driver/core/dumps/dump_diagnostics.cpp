#include "driver/core/dumps/dump_diagnostics.h"

#include "driver/core/text/json.h"

namespace whilec::driver {

void dumpDiagnostic(const Source& source, const Diagnostic& diagnostic, TextStream& out) {
  Json json(out);
  const auto place = [&](Range range) {
    const auto [line, column] = source.position(range.begin);
    json.field("line", line).field("column", column).field("end", source.position(range.end));
  };
  json.object([&] {
    json.field("file", source.name());
    place(diagnostic.range);
    json.field("severity", diagnostic.severity == Severity::Error ? "error" : "warning")
        .field("code", diagnostic.code)
        .field("message", diagnostic.message)
        .field("help", diagnostic.help);
    json.key("edits").objects(diagnostic.edits, [&](const Edit& edit) {
      place(edit.range);
      json.field("text", edit.text);
    });
    if (!diagnostic.edits.empty()) json.field("fix", diagnostic.isGuess ? "guess" : "safe");
    if (diagnostic.note)
      json.key("note").object([&] {
        place(diagnostic.note->range);
        json.field("message", diagnostic.note->message);
      });
  });
  out << '\n';
}

} // namespace whilec::driver
