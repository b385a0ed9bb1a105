// What students bring from Python, Java, C, Pascal, Scala and other dialects of While. habits.h
// explains the notation. A row is used only where the parse fails, and only if it then goes on.
#include "parser/repair/habits.h"

namespace whilec::repair {
namespace {

// clang-format off
constexpr auto wordSetTable = std::to_array<WordSet>({
  {"assign",  ":=|="},
  {"declare", "var|val|let|int|long|integer|const|final|auto|short|unsigned|float|double|bool|boolean|dim|local|set|static|mut"},
  {"type",    "int|integer|long|longint|bigint"},
  {"print",   "print|println|printf|writeln|echo|puts|output|display|System.out.println|System.out.print|console.log|Console.WriteLine"},
  {"write",   "write|print|println|writeln|echo|puts|System.out.println|System.out.print|console.log|Console.WriteLine"},
  {"input",   "read|input|readln|readInt|readLine|scan|StdIn.readInt|scala.io.StdIn.readInt"},
  {"define",  "def|function|func|fun|fn|procedure|void|int"},
});

constexpr auto several = Habit::Fix::Several;
constexpr auto noFix = Habit::Fix::None;

constexpr std::string_view notAKeyword = "`$0` is not a keyword";
constexpr std::string_view notAnOperator = "`$0` is not an operator in While";
constexpr std::string_view notAssignment = "`$0` is not assignment in While";
constexpr std::string_view noEffect = "this works out a value, but does not store it";
constexpr std::string_view noPower = "While has no power operator";
constexpr std::string_view needsTimes = "a product needs its `*`";
constexpr std::string_view noDeclarations = "variables need no declaration";
constexpr std::string_view wrongNew = "an array is made with `new` and parentheses";
constexpr std::string_view readIsStatement = "`read` is a statement, which names its variable";
constexpr std::string_view oneItem = "`write` prints one string or one number";
constexpr std::string_view onlyNumbers = "variables hold only numbers, and need no declaration";
constexpr std::string_view oneVariable = "`read` takes one variable";
constexpr std::string_view writeEach = "use a `write` for each string and each number";
constexpr std::string_view noSuchStatement = "While has no such statement";
constexpr std::string_view noConditional = "While has no conditional expression";
constexpr std::string_view useIf = "use an `if` statement: `if $e then $x := $f else $x := $g`";
constexpr std::string_view noFunctions = "While has no functions";
constexpr std::string_view noColon = "a header does not end in `:`";
constexpr std::string_view wrongFor = "a `for` loop counts from one number `upto` another";
constexpr std::string_view onlyUp = "a `for` loop only counts up, by 1";
constexpr std::string_view onlyWhile = "the only loop with a condition is `while … do`";
constexpr std::string_view needsBraces = "a block is written `{ … }`";
constexpr std::string_view oneIndex = "an array has one dimension";
constexpr std::string_view flatten = "keep the rows end to end, as in `a[row * width + column]`";

constexpr auto habitTable = std::to_array<Habit>({
  // Declarations
  {"declaration", "^ bool|boolean $n @assign true|false", "$n := 0", onlyNumbers, "use 1 for true and 0 for false", noFix},
  {"declaration", "^ string|char $n @assign $s", "$n := 0", onlyNumbers, "only `write` takes a string", noFix},
  {"declaration", "^ @declare @declare? @type? $n @assign $e $", "$n := $e", noDeclarations, "remove `$0`, and write `$n := $e`"},
  {"declaration", "@declare $n @assign", "$n :=", noDeclarations, "write `$n := …`"},
  {"declaration", "^ @declare? $n : @type @assign", "$n :=", noDeclarations, "write `$n := …`"},
  {"declaration", "^ @declare $n :? @type? $", "$n := 0", noDeclarations},
  {"declaration", "^ var? $n : @type $", "$n := 0", noDeclarations},
  {"declaration", "^ var $n , $a", "$n := 0", noDeclarations, "remove it, and assign each variable before you use it", noFix},
  {"declaration", "^ @declare $l $", "«$item := 0; »", noDeclarations, {}, several},
  {"declaration", "^ @declare $n @assign $e , $m @assign", "$n := $e; $m :=", noDeclarations, "write `$n := $e; $m := …`"},
  {"preamble", "^ program|import|package|using $a $ ;?", "", "a program is only its statements", "remove this line"},
  {"preamble", "^ int|void main ( void? )", "", "a program is only its statements", "remove `$0`"},
  {"preamble", "^ public? class|object $n extends? $m?", "", "a program is only its statements", "remove `$0`"},
  {"preamble", "^ public static void main ( $a )", "", "a program is only its statements", "remove `$0`"},

  // Input
  {"read-as-value", "^ @declare? $x @assign int ( input ( ) )", "read $x", readIsStatement},
  {"read-as-value", "^ @declare? $x @assign int ( input ( $s ) )", "write $s; read $x", readIsStatement, {}, several},
  {"read-as-value", "^ @declare? $x @assign @input ( $s )", "write $s; read $x", readIsStatement, {}, several},
  {"read-as-value", "^ @declare? $x @assign @input (? )? $", "read $x", readIsStatement},
  {"read-as-value", "^ @declare? $x @assign $n . nextInt|nextLong|readInt ( )", "read $x", readIsStatement},
  {"foreign-keyword", "^ scanf ( $s , & $x )", "read $x", "`scanf` is not a keyword"},
  {"foreign-keyword", "^ scanf ( $s , & $x , & $y )", "read $x; read $y", "`scanf` is not a keyword", {}, several},
  {"foreign-keyword", "^ cin|std::cin >> $l $", "«read $item; »", "`cin` is not a keyword", {}, several},
  {"foreign-keyword", "^ cin|std::cin >>", "read", "`cin` is not a keyword"},
  {"list", "^ @input (? $s ,? $x )? $", "write $s; read $x", "`read` prints no prompt", {}, several},
  {"list", "^ @input ( $l ) $", "«read $item; »", oneVariable, {}, several},
  {"list", "^ @input $l $", "«read $item; »", oneVariable, {}, several},
  {"declaration", "^ read @type $n $", "read $n", noDeclarations},
  {"declaration", "^ read $n as|: @type $", "read $n", noDeclarations},
  {"list", "^ read $n $m $", "read $n; read $m", oneVariable, {}, several},
  {"foreign-keyword", "^ input|readln|scan|get", "read", notAKeyword},

  // Output
  {"format-string", "^ printf|System.out.printf ( $s , $a )", "write $s", "While has no format strings", writeEach, noFix},
  {"format-string", "^ @write ( f|s ~ $s )", "write $s", "While has no format strings", writeEach, noFix},
  {"unquoted-text", "^ write $w ,? $n $a? $", "write 0", "text that is to be printed needs quotes", "write `write \"…\"`", noFix},
  {"unclosed-string", "$s ~ $w ~ $a", "$s", "this string ends at its second `\"`", "write a quote within a string as `\\\"`", noFix},
  {"list", "^ print ( $a , end|sep = $s )", "skip", oneItem, writeEach, noFix},
  {"list", "^ @write ( $l ) $", "«write $item; »", oneItem, {}, several},
  {"list", "^ @write $l $", "«write $item; »", oneItem, {}, several},
  {"foreign-keyword", "^ cout|std::cout << $l $", "«write $item; »", "`cout` is not a keyword", {}, several},
  {"foreign-keyword", "^ cout|std::cout <<", "write", "`cout` is not a keyword"},
  {"foreign-keyword", "^ @print (? )? $", "write \"\"", "`write` prints a string or a number"},
  {"foreign-keyword", "^ @print", "write", notAKeyword},

  // Arrays
  {"array-creation", "^ @declare? [? ]? $n [? ]? @assign new int|long? [ $e ]", "new($n[$e])", wrongNew},
  {"array-creation", "^ @declare? $n @assign new? array [? @type? ]? ( $e )", "new($n[$e])", wrongNew},
  {"array-creation", "^ @declare? $n @assign new|array? array? [ $e ] of? @type? $", "new($n[$e])", wrongNew, {}, noFix},
  {"array-creation", "^ $n @assign new (? $m? [? $e ]? )? $", "new($n[$e])", wrongNew},
  {"array-creation", "^ $n @assign [ 0 ] * $e", "new($n[$e])", wrongNew},
  {"array-creation", "^ new|array|int|long|var|dim array? $n [ $e ] $", "new($n[$e])", wrongNew},
  {"array-creation", "^ new|array|dim $n ( $e )", "new($n[$e])", wrongNew},
  {"array-creation", "^ new (|[ $n (|[ $e )|] )|]", "new($n[$e])", wrongNew},
  {"array-creation", "^ new|array ( $n , $e )", "new($n[$e])", "an array's size goes in brackets"},
  {"array-creation", "^ var? $n : array [ $a ] of @type", "new($n[0])", wrongNew, "write `new($n[10])`, with the size that you need; the indexes start at 0", noFix},
  {"array-creation", "^ new (? $n [? ]? )? $", "new($n[0])", "an array needs a size", "write `new($n[10])`, with the size that you need", noFix},
  {"array-literal", "^ @declare? [? ]? $n [? ]? @assign array|list? [|{|( $l ]|}|) $", "new($n[$count]); «$n[$index] := $item; »", "an array cannot be written as a list", "make it with `new($n[$count])`, and then assign each element", several},
  {"array-literal", "^ @declare? $n @assign [ ]", "new($n[0])", "an array cannot be written as a list, and does not grow", "make it with `new($n[10])`, with the size that you need", noFix},
  {"array-index", "$r (|{ $e )|}", "$r[$e]", "an index goes in square brackets"},
  {"array-index", "[ $e ] [ $f ]", "[$e + $f]", oneIndex, flatten, noFix},
  {"array-index", "$n [ $e , $f ]", "$n[$e + $f]", oneIndex, flatten, noFix},
  {"function", "len|length|size|sizeof ( $n )", "0", noFunctions, "keep the size of `$n` in a variable when you make it", noFix},
  {"function", "$n . length|size|len ( )", "0", "an array does not know its size", "keep the size of `$n` in a variable when you make it", noFix},
  {"function", "$n . length|size|len", "0", "an array does not know its size", "keep the size of `$n` in a variable when you make it", noFix},

  // Conditional expressions
  {"conditional-expression", "^ $x @assign if $e then? $f else $g $", "if $e then $x := $f else $x := $g", noConditional, useIf},
  {"conditional-expression", "^ $x @assign if ( $e ) $f else $g $", "if $e then $x := $f else $x := $g", noConditional, useIf},
  {"conditional-expression", "^ $x @assign $e ? $f : $g $", "if $e then $x := $f else $x := $g", noConditional, useIf},
  {"conditional-expression", "^ $x @assign $f if $e else $g $", "if $e then $x := $f else $x := $g", noConditional, useIf},
  {"conditional-expression", "? $f : $g", "", noConditional, "use an `if` statement", noFix},
  {"conditional-expression", "if $e then $f else $g", "0", noConditional, "use an `if` statement", noFix},

  // Assignment
  {"multiple-assignment", "^ (? $n , $m )? @assign (? $e , $f )? $", "$t := $e; $m := $f; $n := $t", "an assignment sets one variable", "use a third variable: `$t := $e; $m := $f; $n := $t`", several},
  {"multiple-assignment", "^ $x , $y @assign $y , $x $", "$t := $y; $y := $x; $x := $t", "an assignment sets one variable", "use a third variable: `$t := $y; $y := $x; $x := $t`", several},
  {"multiple-assignment", "^ $x , $a $", "$x := 0", "an assignment sets one variable", "write one for each, with `;` between them", noFix},
  {"multiple-assignment", "^ $n := $m := $e $", "$m := $e; $n := $m", "an assignment sets one variable", {}, several},
  {"multiple-assignment", "^ $n = $m = $e $", "$m := $e; $n := $m", "an assignment sets one variable", {}, several},
  {"multiple-assignment", "^ $x := $u ,|and|&& $y := $f $", "$x := $u; $y := $f", "statements have `;` between them", {}, several},
  {"increment", "^ $x ++ $", "$x += 1", notAnOperator},
  {"increment", "^ $x -- $", "$x -= 1", notAnOperator},
  {"increment", "^ ++ $x $", "$x += 1", notAnOperator},
  {"increment", "^ -- $x $", "$x -= 1", notAnOperator},
  {"increment", "^ inc ( $x )", "$x += 1", noFunctions},
  {"increment", "^ dec ( $x )", "$x -= 1", noFunctions},
  {"increment", "++", "", notAnOperator, "add 1 in a statement of its own, as in `i += 1`", noFix},
  {"increment", "--", "", notAnOperator, "subtract 1 in a statement of its own, as in `i -= 1`", noFix},
  {"increment", "^ $v + $k $", "$v += $k", noEffect, "to change `$v`, write `$v += $k`"},
  {"increment", "^ $v - $k $", "$v -= $k", noEffect, "to change `$v`, write `$v -= $k`"},
  {"foreign-operator", "^ $x / = $e", "$x := $x / $E", notAnOperator},
  {"foreign-operator", "^ $x % = $e", "$x := $x % $E", notAnOperator},
  {"foreign-operator", "+:=|=+", "+=", notAnOperator},
  {"foreign-operator", "-:=", "-=", notAnOperator},
  {"foreign-operator", "*:=|=*", "*=", notAnOperator},
  {"string-as-value", "@assign $s", ":= 0", "variables hold numbers, not strings", "only `write` takes a string", noFix},
  {"string-as-value", "$c $s", "$c 0", "only numbers can be compared", "only `write` takes a string", noFix},
  {"foreign-operator", "===", "==", notAnOperator},
  {"foreign-operator", "!==|<>|><|/=|~=|=!|=/=", "!=", notAnOperator},
  {"foreign-operator", "=<", "<=", notAnOperator},
  {"foreign-operator", "=>", ">=", notAnOperator},
  {"foreign-operator", ": =", ":=", "`:=` is split by a space"},
  {"foreign-operator", "< =", "<=", "`<=` is split by a space"},
  {"foreign-operator", "> =", ">=", "`>=` is split by a space"},
  {"foreign-operator", "! =", "!=", "`!=` is split by a space"},
  {"foreign-operator", "= =", "==", "`==` is split by a space"},
  {"foreign-operator", "^ $x + =", "$x +=", "`+=` is split by a space"},
  {"foreign-operator", "^ $x - =", "$x -=", "`-=` is split by a space"},
  {"foreign-operator", "^ $x * =", "$x *=", "`*=` is split by a space"},
  {"wrong-assignment", "=:|<-|::=|:==|;=|=|==", ":=", notAssignment},
  {"wrong-target", "^ $w $n := $e $", "$n := $e", "two names stand before this `:=`", "a name has no blanks, as in `$w_$n`, and needs no declaration", noFix},
  {"wrong-target", "^ $u :=", "x :=", "only a variable or an element can be assigned to", "put it on the left of `:=`, and the value on the right", noFix},
  {"wrong-target", "^ $u -> $x $", "$x := $u", "an assignment names its variable first"},
  {"wrong-comparison", "is|equals not", "!=", "`$0` is not a comparison in While"},
  {"wrong-comparison", "not? in $r", "== 0", "While cannot look for a value in an array", "compare each element, in a loop", noFix},
  {"wrong-comparison", "=|:=|is|equals", "==", "`$0` is not a comparison in While", "write `==` to compare"},

  // Operators
  {"foreign-operator", "and|&|/\\", "&&", notAnOperator},
  {"foreign-operator", "or|\\/||", "||", notAnOperator},
  {"foreign-operator", "not|~", "!", notAnOperator},
  {"foreign-operator", "mod", "%", notAnOperator},
  {"foreign-operator", "div|\\", "/", notAnOperator},
  {"power", "/ $x **|^ 2", "/ ($x * $x)", noPower, "multiply: `($x * $x)`"},
  {"power", "% $x **|^ 2", "% ($x * $x)", noPower, "multiply: `($x * $x)`"},
  {"power", "$x **|^ 2", "$x * $x", noPower, "multiply: `$x * $x`"},
  {"power", "**|^", "*", noPower, "multiply, in a loop if the exponent varies", noFix},
  {"foreign-operator", "<<|>>", "*", notAnOperator, "multiply or divide by a power of 2", noFix},
  {"foreign-operator", "&|xor||", "*", "While has no bitwise operators", "`% 2` gives a number's lowest bit, and `/ 2` the others", noFix},
  {"foreign-operator", "xor|^", "||", "While has no exclusive or", "combine `&&`, `||` and `!`", noFix},
  {"foreign-operator", "$u ~ !", "$u", "While has no factorial operator", "multiply, in a loop", noFix},
  {"foreign-operator", "$k ~ %", "$k", "`%` gives a remainder, and not a percentage", "write `… * $k / 100`", noFix},
  {"foreign-operator", "| $u |", "($u)", "While has no operator for the absolute value", "use an `if` statement, as in `if x < 0 then x := -x`", noFix},
  {"foreign-operator", "$o", "*", notAnOperator, "the arithmetic operators are `+`, `-`, `*`, `/` and `%`", noFix},
  {"foreign-operator", "$o", "<", notAnOperator, "the comparisons are `==`, `!=`, `<`, `<=`, `>` and `>=`", noFix},
  {"foreign-operator", "$o", ":=", notAnOperator, "the assignments are `:=`, `+=`, `-=` and `*=`", noFix},
  {"implicit-product", "^ $k ~ $n @assign", "$n :=", "a name cannot start with a digit", "choose another name", noFix},
  {"foreign-operator", "$k ~ L", "$k", "a number needs no suffix"},
  {"implicit-product", "$k ~ $n", "$k * $n", needsTimes},
  {"implicit-product", "$k ~ (", "$k * (", needsTimes, "write `$k * (…)`"},
  {"implicit-product", ") ~ (", ") * (", needsTimes, "write `(…) * (…)`"},
  {"implicit-product", ") ~ $k", ") * $k", needsTimes, "write `(…) * $k`"},
  {"implicit-product", ") ~ $v", ") * $v", needsTimes, "write `(…) * $v`"},
  {"chained-comparison", "$c $u $d", "$c $u && $u $d", "comparisons cannot be chained", "join two comparisons with `&&`: `… $c $u && $u $d …`"},
  {"chained-comparison", "$x $c $u && $d", "$x $c $u && $x $d", "each comparison needs both its sides", "name the variable again, as in `$x $c $u && $x $d …`", noFix},
  {"block-brackets", "{ $e }", "($e)", "braces are for statements, and do not group an expression"},
  {"block-brackets", "[ $u $c $f ]", "($u $c $f)", "square brackets are for an index, and do not group"},

  // Branches and bodies
  {"colon", ": $i", "do { $i }", noColon, "write `do`, and put the body in `{ }`"},
  {"colon", ": $i", "then { $i }", noColon, "write `then`, and put the body in `{ }`"},
  {"colon", ": $i", "{ $i }", noColon, "remove it, and put the body in `{ }`"},
  {"colon", ":", "do", noColon},
  {"colon", ":", "then", noColon},
  {"colon", "else :", "else", noColon, "remove it"},
  {"missing-keyword", "$i", "do { $i }", "missing `do` before the body", "add `do`, and put the body in `{ }`"},
  {"missing-keyword", "$i", "then { $i }", "missing `then` before the body", "add `then`, and put the body in `{ }`"},
  {"foreign-keyword", ";? elif|elsif|elseif", "else if", "While writes `else if` as two words"},
  {"foreign-keyword", "otherwise", "else", notAKeyword},
  {"foreign-keyword", "^ when", "if", notAKeyword},
  {"foreign-keyword", "^ unless $e then", "if !$E then", notAKeyword},
  {"missing-keyword", "; {", "do {", "a header ends in `do`, and not in `;`", "write `do`"},
  {"missing-keyword", "; {", "then {", "a header ends in `then`, and not in `;`", "write `then`"},
  {"block-brackets", "^ (|[ $b )|] $", "{ $b }", "`$0` does not start a block", needsBraces},
  {"semicolon-before-else", "; else", "else", "`;` before `else` ends the `if` too early", "remove this `;`"},
  {"missing-keyword", "else ( $e ) then?", "else if ($e) then", "`else` takes no condition", "write `else if $e then`"},
  {"stray-else", "then $b else", "then { $b } else", "several statements between `then` and `else` need braces", "put them in `{ }`"},
  {"foreign-statement", "^ switch|match|case $e { $b }", "skip", "While has no `switch`, `match` or `case`", "use `if … then … else if …`", noFix},

  // Loops
  {"foreign-loop", "for $n in range ( $e )", "for $n := 0 upto $e - 1", wrongFor, "write `for $n := 0 upto $e - 1 do`"},
  {"foreign-loop", "for $n in range ( $e , $f + 1 )", "for $n := $e upto $f", wrongFor, "write `for $n := $e upto $f do`"},
  {"foreign-loop", "for $n in range ( $e , $f )", "for $n := $e upto $f - 1", wrongFor, "write `for $n := $e upto $f - 1 do`"},
  {"foreign-loop", "for $n in range ( $a )", "for $n := 0 upto 0", onlyUp, "use a `while` loop", noFix},
  {"foreign-loop", "for (? $n in|<-|from $e to|..|upto $f )?", "for $n := $e upto $f", wrongFor, "write `for $n := $e upto $f do`"},
  {"foreign-loop", "for (? $n in|<- $e until $f )?", "for $n := $e upto $f - 1", wrongFor, "write `for $n := $e upto $f - 1 do`"},
  {"foreign-loop", "for|foreach each? (? @declare? $n in|<-|: $m )?", "for $n := 0 upto 0", wrongFor, "count through the indexes, as in `for i := 0 upto size - 1 do`", noFix},
  {"foreign-loop", "for (? @declare? $n @assign $e ; $n < $f ; ++? $n ++|+=? 1? )?", "for $n := $e upto $f - 1", wrongFor, "write `for $n := $e upto $f - 1 do`"},
  {"foreign-loop", "for (? @declare? $n @assign $e ; $n <= $f ; ++? $n ++|+=? 1? )?", "for $n := $e upto $f", wrongFor, "write `for $n := $e upto $f do`"},
  {"foreign-loop", "for (? @declare? $n @assign $e ; $n < $f ; $n @assign $n + 1 )?", "for $n := $e upto $f - 1", wrongFor, "write `for $n := $e upto $f - 1 do`"},
  {"foreign-loop", "for (? @declare? $n @assign $e ; $n <= $f ; $n @assign $n + 1 )?", "for $n := $e upto $f", wrongFor, "write `for $n := $e upto $f do`"},
  {"foreign-loop", "for ( $n := $e upto $f )", "for $n := $e upto $f", "a `for` loop has no parentheses", "write `for $n := $e upto $f do`"},
  {"foreign-loop", "for ( $a? ; $b? )", "while true", wrongFor, "write `for i := 1 upto 10 do`, or use a `while` loop", noFix},
  {"foreign-loop", "downto", "upto", onlyUp, "use a `while` loop that counts down", noFix},
  {"foreign-loop", "step|by $e", "", onlyUp, "use a `while` loop", noFix},
  {"foreign-keyword", "up to", "upto", "`upto` is one word"},
  {"foreign-keyword", "to|..|until|through", "upto", notAKeyword},
  {"foreign-loop", "^ do { $b ;? } while $e $", "while true do { $b; if !$E then break }", onlyWhile, "write `while true do { …; if !$E then break }`"},
  {"foreign-loop", "^ do $b ;? while $e $", "while true do { $b; if !$E then break }", onlyWhile, "write `while true do { …; if !$E then break }`"},
  {"foreign-loop", "^ repeat|do $b ;? until $e $", "while true do { $b; if $e then break }", onlyWhile, "write `while true do { …; if $e then break }`"},
  {"foreign-loop", "^ while $n := $e upto", "for $n := $e upto", "a loop that counts starts with `for`", "write `for`"},
  {"foreign-loop", "^ repeat|loop|do $u times do?", "for $t := 1 upto $u do", wrongFor},
  {"foreign-loop", "^ loop|forever", "while true do", onlyWhile},
  {"foreign-loop", "^ until $e do", "while !$E do", onlyWhile},

  // Statements that While lacks
  {"foreign-statement", "^ pass|nop $", "skip", notAKeyword},
  {"foreign-statement", "^ continue|next $", "skip", "While has no `$0`", "put the rest of the loop's body under an `if`; `break` leaves the loop", noFix},
  {"foreign-statement", "^ return $e? $", "skip", "While has no `return`", "print a result with `write`; outside a loop, `break` ends the program", noFix},
  {"foreign-statement", "^ exit|halt|stop|quit|System.exit|sys.exit $a? $", "skip", noSuchStatement, "outside a loop, `break` ends the program", noFix},
  {"foreign-statement", "^ assert|global|throw|raise $a $", "skip", noSuchStatement, "remove it, or use an `if` and a `write`", noFix},
  {"foreign-statement", "^ $z $", "skip", "`$z` is not a statement", "a statement is an assignment, or starts with a keyword such as `write` or `break`", noFix},
  {"foreign-statement", "^ goto $a $", "skip", "While has no `goto`", "use a `while` loop, which `break` leaves", noFix},
  {"function", "^ @define $n ( $a? ) :? @type? =|;?", "if true then", noFunctions, "write its statements where they are needed", noFix},
  {"function", "^ $r . $m ( $a? ) $", "skip", "an array has no methods, and does not grow", "assign to an element, as in `$r[i] := 1`", noFix},
  {"function", "^ !@print $n ( $a? ) $", "skip", noFunctions, "write its statements here", noFix},
  {"function", "Math.? !@print $n ~ ( $a? )", "0", noFunctions, "work the value out with statements, and keep it in a variable", noFix},
});
// clang-format on

} // namespace

std::span<const Habit> habits() { return habitTable; }
std::span<const WordSet> wordSets() { return wordSetTable; }

} // namespace whilec::repair
