#include "lexer/source.h"

#include <doctest/doctest.h>

using namespace whilec;
using namespace std::string_literals;

TEST_SUITE_BEGIN("lexer");

TEST_CASE("every encoding gives the same text") {
  CHECK(Source("", "\xEF\xBB\xBFé\r\n").text() == "é\n");
  CHECK(Source("", "\xFF\xFE\xE9\0\x3D\xD8\0\xDE"s).text() == "é😀");
  CHECK(Source("", "\xFE\xFF\0\xE9\xD8\x3D\xDE\0"s).text() == "é😀");
  CHECK(Source("", "a\r\r\nb\r").text() == "a\n\nb\n");
  CHECK_FALSE(Source("", "é").firstGuessedCharacter());
}

TEST_CASE("what is not UTF-8 is Windows-1252") {
  const Source source("", "a\r\n\x93\xE9\x94");
  CHECK(source.text() == "a\n“é”");
  CHECK(source.firstGuessedCharacter() == 2);
  CHECK(Source("", "\xC0\xAF").text() == "À¯");           // an overlong form
  CHECK(Source("", "\xED\xA0\x80").text() == "í\u00A0€"); // a surrogate
}

TEST_CASE("what is not text is refused") {
  CHECK_THROWS_WITH(Source("", "\177ELF\2\1\1\0\0\0\0\0"s), "it is a binary file, not text");
  CHECK_THROWS_WITH(Source("", "s\0k\0i\0p\0"s),
                    "it looks like UTF-16 without a byte-order mark; save it as UTF-8");
  CHECK_THROWS_WITH(Source("", "\xFF\xFE\0\0x\0\0\0"s), "it is UTF-32; save it as UTF-8");
  CHECK_THROWS_WITH(Source("", "\xFF\xFEx"), "its UTF-16 text ends in half a character");
  CHECK_THROWS_WITH(Source("", "\xFF\xFE\n\0\x3D\xD8"s),
                    "its UTF-16 text has half a surrogate pair on line 2");
}

TEST_CASE("columns count characters") {
  std::string text = "x\n";
  for (int i = 0; i < 100; ++i) text += "é😀";
  const Source source("", text + "\n");
  CHECK(source.position(0) == Position{1, 1});
  CHECK(source.position(2 + 6 * 50) == Position{2, 101});
  CHECK(source.position(source.size()) == Position{3, 1});
  CHECK(source.lineAround(100) == Range{2, 602});
}

TEST_SUITE_END();
