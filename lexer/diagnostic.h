// Errors and warnings as data. The driver prints them.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "lexer/source.h"

namespace whilec {

enum class Severity : std::uint8_t { Error, Warning };

struct Note {
  Range range;
  std::string message;
};

// Replaces a range of the source.
struct Edit {
  Range range;
  std::string text;
};

// The second reading of a guess that has two.
struct Rival {
  std::string guessed; // a piece of the program, as the diagnostic's own edits make it
  std::string reading; // the same piece, as these edits make it
  std::vector<Edit> edits;
};

struct Diagnostic {
  Severity severity;
  Range range;         // empty where something is missing
  std::string message; // the cause, in lower case
  std::string help;    // the fix, if one is known
  std::optional<Note> note;
  std::string_view code = {};   // a name for this kind of diagnostic, which stays the same
  std::vector<Edit> edits = {}; // the fix as data, if there is one
  // A fix is safe only if it cannot change the meaning: see parser/repair/safety.h. Otherwise it
  // is a guess, and the help is a question.
  bool isGuess = false;
  std::optional<Rival> rival = std::nullopt;
  // The option that the help names, such as "--int=big". An editor puts its own control there.
  std::string_view option = {};
};

Diagnostic makeError(std::string_view code, Range range, std::string message, std::string help = "",
                     std::vector<Edit> edits = {});
Diagnostic makeWarning(std::string_view code, Range range, std::string message,
                       std::string help = "");

// The same error with its fix as a guess. Help such as "remove it" becomes "maybe remove it?".
Diagnostic asGuess(Diagnostic error);

inline constexpr auto warningCodes = std::to_array<std::string_view>(
    {"always-fails", "comment-as-division", "dead-loop", "encoding", "endless-loop",
     "joined-numbers", "misleading-indentation", "unassigned", "unknown-escape", "unused"});

// Keeps the first diagnostics in source order, whichever stage reports them and whenever.
class Diagnostics {
public:
  static constexpr std::size_t limit = 20; // for errors and warnings each

  Diagnostics() = default;
  explicit Diagnostics(std::size_t ownLimit) : limit_(ownLimit) {}

  // Warnings with this code are dropped from now on.
  void silence(std::string_view code) { silenced_.emplace_back(code); }
  void makeWarningsErrors();

  // A second warning with the code and the place of one that is kept is dropped.
  void add(Diagnostic diagnostic);
  // Takes a kept warning back. whilec's own passes never do: one that the limit has pushed out
  // in the meantime would be lost.
  void withdrawWarning(std::string_view code, Range range);
  void error(Range range, std::string message, std::string help = "",
             std::optional<Note> note = std::nullopt) {
    add({Severity::Error, range, std::move(message), std::move(help), std::move(note)});
  }
  void warning(Range range, std::string message, std::string help = "") {
    add({Severity::Warning, range, std::move(message), std::move(help), std::nullopt});
  }

  [[nodiscard]] const std::vector<Diagnostic>& all() const { return kept_; }
  [[nodiscard]] bool hasErrors() const { return errors_ > 0; }
  [[nodiscard]] std::size_t errorCount() const { return errors_; }
  [[nodiscard]] bool hasMoreThanKept(Severity severity) const {
    return (severity == Severity::Error ? errors_ : warnings_) > limit_;
  }

private:
  std::size_t limit_ = limit;
  std::vector<std::string> silenced_;
  std::vector<Diagnostic> kept_;
  std::size_t errors_ = 0;
  std::size_t warnings_ = 0;
};

// Warns if the source's encoding had to be guessed.
void checkEncoding(const Source& source, Diagnostics& diagnostics);

// These next ones are defined in fixes.cpp.

// All their edits, in the order of the text, with no two overlapping.
std::vector<Edit> editsOf(const std::vector<Diagnostic>& diagnostics);
// That warning is the only one with a fix, and -Werror may have made it an error.
inline bool isAboutLayout(const Diagnostic& diagnostic) {
  return diagnostic.code == "misleading-indentation";
}
// The source's text with exactly the edits that are reported. A valid program stays as it is.
std::string withFixes(const Source& source, const Diagnostics& diagnostics);
// A part of the source's text, with the edits made that lie within it.
std::string withEdits(const Source& source, Range part, std::vector<Edit> edits);

// Source text for a message: in backticks, escaped, and cut if it is long.
std::string code(std::string_view text);

} // namespace whilec
