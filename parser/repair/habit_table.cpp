// What students bring from Python, Java, C, Pascal, Scala and other dialects of While. A row is
// tried only where the parse fails, and of two that do equally well, the first is meant.
//
//   code: message           heads the rows below it, and `help: …` may follow
//     pattern => rewrite    a fix, which is a guess; two rows with one pattern are rival readings
//     pattern <=> rewrite   only another spelling of the same word or operator, so a safe fix
//     pattern -> rewrite    no fix: the rewrite only lets the parse go on
//
// So `^ X ++ $ <=> X += 1` turns the statement `a[i]++` into `a[i] += 1`, and leaves `x := i++` to
// the row `++|-- ->`, which only explains.
//
// A pattern's words match in either case. `a|b` is either word, `a?` is optional, `!a` forbids one,
// and `@a` is a set of words. `^` and `$` are where a statement starts and ends, and `~` is where
// two words touch. Capitals are holes, which habit_pattern.cpp lists. `«…»` is repeated for each
// ITEM of the LIST, and THIS is the first word that changes.
#include "parser/repair/habit_table.h"

#include <stdexcept>

namespace whilec::repair {
namespace {

constexpr std::string_view tableText = R"table(
@is :=|=
@type int|integer|long|longint|bigint
@declare var|val|let|const|final|auto|mut|dim|local|set|int|integer|long
@inexact float|double|short|unsigned|static|bool|boolean
@print print|println|writeln|echo|puts|system.out.println|console.log|console.writeline
@printless printf|output|display|system.out.print|system.out.printf
@write write|print|println|writeln|echo|puts|system.out.println|system.out.print|console.log
@input read|input|readln|readint|readline|scan|stdin.readint|scala.io.stdin.readint

declaration: variables hold only numbers, and need no declaration
  help: use 1 for true and 0 for false
  ^ bool|boolean N @is true|false -> N := 0
  help: only `write` takes a string
  ^ string|char N @is TEXT -> N := 0
declaration: variables need no declaration
  ^ @declare N :? @type? $ => N := 0
  ^ var? N : @type $ => N := 0
  ^ read @type N $ => read N
  ^ read N as|: @type $ => read N
  help: remove `THIS`, and write `N := A`
  ^ @declare @declare? N @is A $ => N := A
  help: write `N := …`
  @declare @declare? N @is => N :=
  @inexact @type? N @is => N :=
  ^ @declare? N : @type @is => N :=
  help: write `N := A; M := …`
  ^ @declare N @is A , M @is => N := A; M :=
  help: assign each variable before you use it
  ^ @declare LIST $ => «ITEM := 0; »
  ^ @declare|@inexact N ANY? $ -> N := 0
preamble: a program is only its statements
  help: remove this line
  ^ program|import|package|using ANY $ ;? =>
  help: remove `THIS`
  ^ int|void main ( void? ) =>
  ^ public? class|object N extends? M? =>
  ^ public static void main ( ANY ) =>

read-as-value: `read` is a statement, which names its variable
  ^ @declare? X @is int ( input ( ) ) $ => read X
  ^ @declare? X @is @input (? )? $ => read X
  ^ @declare? X @is N . nextint|nextlong|readint ( ) $ => read X
  ^ @declare? X @is int? (? @input ( TEXT ) )? $ => write TEXT; read X
list: `read` prints no prompt
  ^ @input (? TEXT ,? X )? $ => write TEXT; read X
list: `read` takes one variable
  ^ @input (? LIST )? $ => «read ITEM; »
  ^ read N M $ => read N; read M
foreign-keyword: `THIS` is not a keyword
  ^ scanf ( TEXT , & X ) $ => read X
  ^ scanf ( TEXT , & X , & Y ) $ => read X; read Y
  ^ cin|std::cin >> LIST $ => «read ITEM; »
  ^ cin|std::cin >> => read
  ^ input|readln|scan|get => read

format-string: While has no format strings
  help: use a `write` for each string and each number
  ^ printf|system.out.printf ( TEXT , ANY ) -> write TEXT
  ^ @write ( f|s ~ TEXT ANY? ) -> write TEXT
  ^ @write ( TEXT %|. ANY ) -> write TEXT
wrong-target: a name has no blanks in it
  help: join its words with `_`; a variable needs no declaration either
  SPACED -> x
string-as-value: `char` takes a number, and not a string
  help: give the character's code, such as 65 for A
  char ( TEXT -> char(0
unquoted-text: text that is to be printed needs quotes
  help: write `write "…"`
  ^ write UNKNOWN !$ ,? N ANY? $ -> write 0
unclosed-string: this string ends at its second `"`
  help: write a quote within a string as `\"`
  TEXT ~ UNKNOWN ~ ANY -> TEXT
foreign-operator: `\n` means a line end only in a string
  help: end the line with a statement of its own, `write "\n"`
  \ ~ n $ ->
list: `write` prints one string or one number
  ^ @write (? LIST )? $ => «write ITEM; »
  help: use a `write` for each string and each number
  ^ print ( ANY , end|sep = TEXT ) -> skip
foreign-keyword: `write` prints a string or a number
  ^ @print (? )? $ => write ""
foreign-keyword: `THIS` is not a keyword
  ^ cout|std::cout << LIST $ => «write ITEM; »
  ^ cout|std::cout << => write
  ^ @print|@printless => write

array-creation: an array is made with `new` and parentheses
  ^ @declare? []? N []? @is new int|long? [ A ] => new(N[A])
  ^ @declare? N @is new? array [? @type? ]? ( A ) => new(N[A])
  ^ N @is new (? M? [? A ]? )? $ => new(N[A])
  ^ N @is [ 0 ] * OPERAND $ => new(N[OPERAND])
  ^ new|array|int|long|var array? N (|[ A )|] $ => new(N[A])
  ^ new (|[ N (|[ A )|] )|] => new(N[A])
  ^ new|array ( N , A ) => new(N[A])
  help: write `new(N[10])`, with the size that you need; the indexes start at 0
  ^ var|dim? N :|@is array [ ANY ] of? @type? $ -> new(N[0])
  ^ dim N (|[ A )|] -> new(N[0])
  ^ N @is [ ANY ] * ANY2 $ -> new(N[0])
array-creation: an array needs a size
  help: write `new(N[10])`, with the size that you need
  ^ new (? N [? ]? )? $ -> new(N[0])
array-literal: an array cannot be written as a list
  help: make it with `new(N[COUNT])`, and then assign each element
  ^ @declare? []? N []? @is array|list? [|{ LIST ]|} $ => new(N[COUNT]); «N[INDEX] := ITEM; »
  help: assign each element by itself; `new` makes an array, but sets all its elements to 0
  ^ @declare? []? N []? @is [|{ ANY? ]|} $ -> new(N[0])
  ^ @declare? N @is array|list ( ANY? ) $ -> new(N[0])
array-index: an index goes in square brackets
  ARRAY (|{ A )|} <=> ARRAY[A]
array-index: an array has one dimension
  help: keep the rows end to end, as in `a[row * width + column]`
  [ A ] [ B ] -> [A + B]
  N [ A , B ] -> N[A + B]
function: an array does not know its size
  help: keep the size of `N` in a variable when you make it
  len|length|size|sizeof ( N ) -> 0
  N . length|size|len ( ) -> 0
  N . length|size|len -> 0

conditional-expression: While has no conditional expression
  help: use an `if` statement: `if A then X := B else X := C`
  ^ @declare? X @is if A then? B else C $ => if A then X := B else X := C
  ^ @declare? X @is if ( A ) B else C $ => if A then X := B else X := C
  ^ @declare? X @is A ? B : C $ => if A then X := B else X := C
  ^ @declare? X @is B if A else C $ => if A then X := B else X := C
  help: use an `if` statement
  ? B : C ->
  if A then B else C -> 0
  if ( A ) B else C -> 0

multiple-assignment: an assignment sets one variable
  ^ (? N , M )? @is (? A , B )? $ => TEMP := A; M := B; N := TEMP
  ^ N [ A ] , N [ B ] @is N [ B ] , N [ A ] $ => TEMP := N[A]; N[A] := N[B]; N[B] := TEMP
  ^ N := M := A $ => M := A; N := M
  ^ N = M = A $ => M := A; N := M
  help: write one for each, with `;` between them
  ^ X , ANY $ -> X := 0
multiple-assignment: statements have `;` between them
  ^ X @is U ,|and|&& Y @is B $ => X := U; Y := B
increment: `THIS` is not an operator in While
  ^ X ++ $ <=> X += 1
  ^ X -- $ <=> X -= 1
  ^ ++ X $ <=> X += 1
  ^ -- X $ <=> X -= 1
  help: change the variable in a statement of its own, as in `i += 1` or `i -= 1`
  ++|-- ->
increment: While has no functions
  ^ inc ( X ) => X += 1
  ^ dec ( X ) => X -= 1
increment: this works out a value, but does not store it
  ^ !UNKNOWN N + NUMBER $ => N += NUMBER
  ^ !UNKNOWN N - NUMBER $ => N -= NUMBER
comment-as-division: `//` starts a comment, so the rest of this line is not read
  help: divide with `/`, which gives a whole number
  ^ X //= A $ => X := X / A
  // => /
string-as-value: variables hold numbers, not strings
  help: only `write` takes a string
  @is TEXT -> := 0
string-as-value: only numbers can be compared
  help: only `write` takes a string
  COMPARE TEXT -> COMPARE 0

foreign-operator: `THIS` is not an operator in While
  ^ X / = A $ => X := X / A
  ^ X % = A $ => X := X % A
  +:= <=> +=
  -:= <=> -=
  *:=|=* <=> *=
  =+ => +=
  =+ => :=
  =- !~ => -=
  =- !~ => := -
  === <=> ==
  !==|<>|><|/=|~=|=/= <=> !=
  =! => !=
  =< <=> <=
  => <=> >=
  and|/\ <=> &&
  or|\/ <=> ||
  not <=> !
  & => &&
  | => ||
  ~|~ => !
  mod <=> %
  div <=> /
  \ !n => /
number-as-condition: `not` takes a condition, and a number is not one
  not OPERAND => OPERAND == 0
foreign-operator: an operator is written with no blank in it
  : = <=> :=
  < = <=> <=
  > = <=> >=
  ! = <=> !=
  = = <=> ==
  + = <=> +=
  - = <=> -=
  * = <=> *=
wrong-assignment: `THIS` is not assignment in While
  =:|<-|::=|:==|;=|=|== <=> :=
wrong-target: only a variable or an element can be assigned to
  help: put it on the left of `:=`, and the value on the right
  ^ U := -> x :=
wrong-target: an assignment names its variable first
  ^ U -> X $ => X := U
wrong-comparison: While cannot look for a value in an array
  help: compare each element, in a loop
  not? in ARRAY -> == 0
wrong-comparison: `THIS` is not a comparison in While
  is|equals not <=> !=
  help: write `==` to compare
  =|:=|is|equals <=> ==

power: While has no power operator
  help: multiply: `OPERAND * OPERAND`
  OPERAND ** 2 !** => OPERAND * OPERAND
  OPERAND ^|^ 2 !^|^ => OPERAND * OPERAND
  help: multiply, in a loop if the exponent varies
  **|^ -> *
foreign-operator: `THIS` is not an operator in While
  help: While has no shifts; multiply or divide by a power of 2
  <<|>> -> *
  help: `% 2` gives a number's lowest bit, and `/ 2` the others
  &|xor|| -> *
  help: combine `&&`, `||` and `!`
  xor|^ -> ||
  help: the arithmetic operators are `+`, `-`, `*`, `/` and `%`
  SIGNS -> *
  help: the comparisons are `==`, `!=`, `<`, `<=`, `>` and `>=`
  SIGNS -> <
  help: the assignments are `:=`, `+=`, `-=` and `*=`
  SIGNS -> :=
foreign-operator: While has no factorial operator
  help: multiply, in a loop
  OPERAND ~ ! -> OPERAND
foreign-operator: While has no operator for the absolute value
  help: use an `if` statement, as in `if x < 0 then x := -x`
  | U | -> (U)
foreign-operator: a number needs no suffix
  NUMBER ~ l => NUMBER
implicit-product: a name cannot start with a digit
  help: choose another name
  ^ NUMBER ~ N @is -> N :=
implicit-product: a product needs its `*`
  NUMBER ~ OPERAND => NUMBER * OPERAND
  ( U ) ~ OPERAND => (U) * OPERAND
chained-comparison: comparisons cannot be chained
  help: join two comparisons with `&&`: `U COMPARE V && V COMPARE2 W`
  U COMPARE V COMPARE2 W !<|<=|>|>=|==|!= => U COMPARE V && V COMPARE2 W
  help: compare two numbers at a time, and join the comparisons with `&&`
  COMPARE U COMPARE2 -> COMPARE U && 0 COMPARE2
chained-comparison: each comparison needs both its sides
  X COMPARE U &&|and COMPARE2 => X COMPARE U && X COMPARE2
block-brackets: only parentheses group an expression
  { A } <=> (A)
  [ U COMPARE B ] <=> (U COMPARE B)

colon: a header does not end in `:`
  : <=> do
  : <=> then
  help: remove it
  else : <=> else
  do : <=> do
missing-keyword: missing `do` before the body
  help: add `do`, and put the body in `{ }`
  ( BODY ) $ => do { BODY }
missing-keyword: missing `then` before the body
  help: add `then`, and put the body in `{ }`
  ( BODY ) $ => then { BODY }
missing-keyword: a header does not end in `;`
  ; { => do {
  ; { => then {
missing-keyword: `else` takes no condition
  else ( A ) then? => else if (A) then
foreign-keyword: While writes `else if` as two words
  ;? elif|elsif|elseif <=> else if
foreign-keyword: `THIS` is not a keyword
  otherwise <=> else
  ^ when => if
  ^ unless A then => if !A then
block-brackets: `THIS` does not start a block
  help: a block is written `{ … }`
  ^ (|[ BODY )|] $ <=> { BODY }
semicolon-before-else: `;` before `else` ends the `if` too early
  help: remove this `;`
  ; else <=> else
stray-else: several statements between `then` and `else` need braces
  help: put them in `{ }`
  then BODY else => then { BODY } else
foreign-statement: While has no `switch`, `match` or `case`
  help: use `if … then … else if …`
  ^ switch|match|case A { BODY } -> skip

foreign-loop: a `for` loop counts from one number `upto` another
  for N in range ( V ) do? => for N := 0 upto V - 1 do
  for N in range ( U , V + 1 ) do? => for N := U upto V do
  for N in range ( U , V ) do? => for N := U upto V - 1 do
  for (? N in|<-|from U to|upto V )? do? => for N := U upto V do
  for (? N in|<-|@is U until V )? do? => for N := U upto V - 1 do
  for (? N in|<-|@is U .. V )? do? => for N := U upto V do
  for (? @declare? N @is U ; N < V ; STEP )? do? => for N := U upto V - 1 do
  for (? @declare? N @is U ; N <= V ; STEP )? do? => for N := U upto V do
  for ( N := U upto V ) do? => for N := U upto V do
  help: count through the indexes, as in `for i := 0 upto size - 1 do`
  for|foreach each? (? @declare? N in|<-|: M !( )? -> for N := 0 upto 0
foreign-loop: a `for` loop only counts up, by 1
  help: use a `while` loop, and end its body with the step: `N := U; while B do { … }`
  for ( @declare? N @is U ; B ; ANY ) -> for N := U upto 0
  help: use a `while` loop, and change the counter at the end of its body
  for N in range ( ANY ) -> for N := 0 upto 0
  for ( ANY? ; BODY? ) -> while true
  downto -> upto
  step|by A ->
foreign-keyword: `upto` is one word
  up to <=> upto
foreign-keyword: `THIS` is not a keyword
  to <=> upto
  through => upto
foreign-loop: the only loop with a condition is `while … do`
  help: write `while true do { …; if !A then break }`
  ^ do { BODY ;? } while A $ => while true do { BODY; if !A then break }
  ^ do BODY ;? while A $ => while true do { BODY; if !A then break }
  help: write `while true do { …; if A then break }`
  ^ repeat|do BODY ;? until A $ => while true do { BODY; if A then break }
  help: write `while !A do`
  ^ until A do => while !A do
foreign-loop: a loop that counts starts with `for`
  help: write `for`
  ^ while N := A upto <=> for N := A upto
foreign-loop: While has no `THIS` loop
  help: `for` counts: `for i := 1 upto U do …` runs its body `U` times
  ^ repeat|loop|do U times? do? -> if true then
  help: write `while true do`
  ^ loop|forever do? => while true do

foreign-statement: `THIS` is not a keyword
  ^ pass|nop $ <=> skip
foreign-statement: While has no `THIS`
  help: put the rest of the loop's body under an `if`; `break` leaves the loop
  ^ continue|next $ -> skip
  help: print a result with `write`; outside a loop, `break` ends the program
  ^ return|exit|halt|stop|quit|system.exit|sys.exit ANY? $ -> skip
  help: remove it, or use an `if` and a `write`
  ^ assert|global|throw|raise ANY $ -> skip
  help: use a `while` loop, which `break` leaves
  ^ goto ANY $ -> skip
foreign-statement: `UNKNOWN` is not a statement
  help: a statement is an assignment, or starts with a keyword such as `write` or `break`
  ^ UNKNOWN $ -> skip
function: an array has no methods, and does not grow
  help: assign to an element, as in `ARRAY[i] := 1`
  ^ ARRAY . M ( ANY? ) $ -> skip
function: While has no functions
  help: write its statements where they are needed
  ^ def|function|func|fun|fn|procedure|void|int N ( ANY? ) :? @type? =|;? -> if true then
  ^ !@write|@print|@printless UNKNOWN ( ANY? ) $ -> skip
  help: work the value out with statements, and keep it in a variable
  math.? !@write|@print|@printless UNKNOWN ~ ( ANY? ) -> 0
)table";

// The arrow is the last in its row, since a pattern may have `->` or `=>` in it.
Habit readRow(std::string_view row, Habit habit) {
  constexpr std::array<std::pair<std::string_view, Fix>, 3> arrows = {
      {{" =>", Fix::Guess}, {" <=>", Fix::Safe}, {" ->", Fix::None}}};
  for (std::size_t at = row.size(); at-- > 0;)
    for (const auto& [arrow, fix] : arrows)
      if (row.substr(at).starts_with(arrow)) {
        habit.pattern = trimmed(row.substr(0, at));
        habit.rewrite = trimmed(row.substr(at + arrow.size()));
        habit.fix = fix;
        return habit;
      }
  throw std::logic_error("a habit has no arrow: " + std::string(row));
}

HabitTable readTable() {
  HabitTable table;
  Habit heading = {};
  for (std::string_view rest = tableText; !(rest = trimmed(rest)).empty();) {
    const bool isIndented = *std::prev(rest.begin()) == ' ';
    std::string_view line = takeUpTo(rest, '\n');
    if (line.starts_with("help: ")) {
      heading.help = line.substr(line.find(' ') + 1);
    } else if (isIndented) {
      table.habits.push_back(readRow(line, heading));
    } else if (const std::string_view name = takeUpTo(line, ' '); name[0] == '@') {
      table.wordSets[name] = line;
    } else {
      heading = {name.substr(0, name.size() - 1), line, "", "", "", Fix::None};
    }
  }
  return table;
}

} // namespace

const HabitTable& habitTable() {
  static const HabitTable table = readTable();
  return table;
}

} // namespace whilec::repair
