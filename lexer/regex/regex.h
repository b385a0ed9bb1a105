// Regular expressions.
//
// A Pool makes each distinct regex once ("hash-consing"). Equal regexes are then the same
// pointer, a derivative shares all that it did not change, and nothing is freed by recursion.
#pragma once

#include <cstdint>
#include <limits>
#include <map>
#include <memory>
#include <memory_resource>
#include <optional>
#include <set>
#include <string>
#include <unordered_set>
#include <vector>

#include "lexer/regex/budget.h"
#include "lexer/regex/support/bookkeeping.h"
#include "lexer/regex/support/char_set.h"

namespace whilec::regex {

enum class Kind : std::uint8_t {
  Zero,   // 0          matches nothing
  One,    // 1          matches the empty string
  Chars,  // S          one character of a set
  Alt,    // r1 + r2
  Seq,    // r1 · r2
  Repeat, // r{n,m}     also *, + and ?
  Record, // (x : r)
  Not,    // ~r
  Start,  // ^          the empty string, at the start of the subject
  End,    // $          the empty string, at its end
};

// A record's name, as an index into Pool::labels().
using Label = std::uint32_t;

inline constexpr std::uint32_t unbounded = std::numeric_limits<std::uint32_t>::max();

struct Node;
using Regex = const Node*;

// The definition. Each kind uses only some of the fields.
struct Definition {
  Kind kind = Kind::Zero;
  Label label = 0;                // Record
  Regex r1 = nullptr;             // Alt, Seq; the body of Repeat, Record and Not
  Regex r2 = nullptr;             // Alt, Seq
  const CharSet* chars = nullptr; // Chars
  std::uint32_t min = 0;          // Repeat
  std::uint32_t max = 0;

  bool operator==(const Definition&) const = default;
};

// The bookkeeping only saves work, and a first reading can do without it.
struct Node : Definition, Bookkeeping {};

// Owns regexes. A regex must be made from regexes of the same pool, and a pool and its regexes
// belong to one thread at a time.
class Pool {
public:
  explicit Pool(Budget budget = {});

  Regex zero() { return intern({.kind = Kind::Zero}); }
  Regex one() { return intern({.kind = Kind::One}); }
  Regex chars(const CharSet& set);
  Regex character(char32_t c) { return chars(CharSet::of(c)); }
  Regex alt(Regex r1, Regex r2) { return intern({.kind = Kind::Alt, .r1 = r1, .r2 = r2}); }
  Regex seq(Regex r1, Regex r2) { return intern({.kind = Kind::Seq, .r1 = r1, .r2 = r2}); }
  Regex repeat(Regex r, std::uint32_t min, std::uint32_t max) {
    return intern({.kind = Kind::Repeat, .r1 = r, .min = min, .max = max});
  }
  Regex star(Regex r) { return repeat(r, 0, unbounded); }
  Regex record(const std::string& name, Regex r);
  Regex complement(Regex r) { return intern({.kind = Kind::Not, .r1 = r}); }
  // r1 & r2, by De Morgan's law. Its value is the text, as for any complement.
  Regex intersection(Regex r1, Regex r2) { return complement(alt(complement(r1), complement(r2))); }
  Regex start() { return intern({.kind = Kind::Start}); }
  Regex end() { return intern({.kind = Kind::End}); }

  // These nest to the right. No alternatives make 0, and no factors make 1.
  Regex alts(const std::vector<Regex>& alternatives);
  Regex seqs(const std::vector<Regex>& factors);

  // A regex like `shape` with other children.
  Regex withChildren(Regex shape, Regex r1, Regex r2);

  // An empty pool with the same labels and budget, for work that is thrown away afterwards.
  [[nodiscard]] Pool scratch() const;
  // Brings in a regex from a pool that is related to this one by scratch().
  Regex copy(Regex r);

  // The letters of the exercise, if it names them. They change only how the course's notation is
  // read and shown: where 0 or 1 is a letter, the two regexes of those names are ∅ and ε.
  void setLetters(const CharSet& letters) { symbols_->letters = letters; }
  [[nodiscard]] const std::optional<CharSet>& letters() const { return symbols_->letters; }
  [[nodiscard]] bool isLetter(char32_t c) const { return letters() && letters()->contains(c); }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] const std::vector<std::string>& labels() const { return symbols_->labels; }
  [[nodiscard]] const Budget& budget() const { return budget_; }

private:
  struct Symbols {
    std::set<CharSet> sets;
    std::vector<std::string> labels;
    std::map<std::string, Label> labelOf;
    std::optional<CharSet> letters;
  };

  struct Hash {
    std::size_t operator()(const Definition* r) const;
  };
  struct Equal {
    bool operator()(const Definition* a, const Definition* b) const { return *a == *b; }
  };

  Regex intern(const Definition& definition);
  Regex make(const Definition& definition);

  Budget budget_;
  std::shared_ptr<Symbols> symbols_;
  std::unique_ptr<std::pmr::monotonic_buffer_resource> memory_;
  // Finds a node by its definition. One that a child of its own points to is left out: see intern.
  std::unordered_set<const Definition*, Hash, Equal> table_;
  std::uint32_t size_ = 0;
};

// The number of nodes in the regex written out as a tree, stopping at the largest uint64_t.
std::uint64_t size(Regex r);

// Each distinct subexpression once, children before their parents.
std::vector<Regex> subexpressions(Regex r);

} // namespace whilec::regex
