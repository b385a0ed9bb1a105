// Habits from other languages. habit_table.cpp has a row for each, and habits.cpp matches them.
#pragma once

#include <span>

#include "parser/repair/known_names.h"

namespace whilec::repair {

// A pattern is words with spaces between them. Case does not matter, `a|b` is either, `a?` is
// optional, and `@name` is one of a WordSet. These match no word:
//
//   ^  a statement may start here      $  it may end here      ~  there is no blank here
//   !@name  no word of that set comes next
//
// A hole matches some words, and the same ones if it comes again:
//
//   $n $m     a name               $v  a variable's name    $r  an array's    $w  an unknown one
//   $z        a name that occurs nowhere else
//   $x $y     a variable or an element     $k  a number     $s  a string
//   $c $d     a comparison operator        $o  signs with no blank between them, as in `**=`
//   $e $f $g  an expression        $u  one with no comparison in it
//   $l        a list of two or more items                   $a  anything, up to the statement's end
//   $b        statements           $i  the lines indented under this one, if they need braces
//
// In the rewrite and the messages, a hole stands for what it matched, and `$E` for `$e` in
// parentheses if it needs them. `$0` is the first word that changes, and `$t` an unused name.
// `«…»` is repeated for each `$item` of the list, with its `$index`, and `$count` is their number.
struct Habit {
  enum class Fix : std::uint8_t {
    Safe,
    Several, // safe, and several statements, which as a body need braces
    None,    // the rewrite only lets the parse go on
  };
  std::string_view code;
  std::string_view pattern;
  std::string_view rewrite;
  std::string_view message;
  std::string_view help = {}; // if there is none, it says to write the rewrite
  Fix fix = Fix::Safe;
};

struct WordSet {
  std::string_view name;
  std::string_view spellings;
};

std::span<const Habit> habits();
std::span<const WordSet> wordSets();

struct Proposal {
  Repair repair;
  Diagnostic error;
};

// The habits that match at or before the error. Of two that do equally well, the first is meant.
std::vector<Proposal> findHabits(const Draft& draft, const KnownNames& names, std::size_t earliest,
                                 std::size_t error);

} // namespace whilec::repair
