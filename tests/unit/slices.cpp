#include <filesystem>

#include "parser/parser.h"
#include "parser/slices.h"
#include "tests/unit/program_writer.h"

using namespace whilec;

namespace {

std::string described(const Diagnostics& diagnostics) {
  std::string text;
  for (const Diagnostic& d : diagnostics.all())
    text += std::to_string(d.range.begin) + "-" + std::to_string(d.range.end) + " " + d.message +
            "; " + d.help + (d.note ? "; " + std::to_string(d.note->range.begin) : "") + "\n";
  return text;
}

// True if even the smallest slices were enough.
bool slicesAgreeWithWholeTree(const Source& source) {
  INFO(source.name(), "\n", source.text());
  Diagnostics whole(1000);
  check(source, parse(TokenReader(source), whole), IntMode::Checked, whole);
  bool isSliced = false;
  for (const std::size_t nodes : {100'000, 30, 1}) {
    Diagnostics sliced(1000);
    isSliced = checkInSlices(source, IntMode::Checked, sliced, nodes);
    CHECK_FALSE((isSliced && whole.hasErrors()));
    CHECK(described(sliced) == (isSliced ? described(whole) : ""));
  }
  return isSliced;
}

} // namespace

TEST_SUITE_BEGIN("parser");

TEST_CASE("checking in slices gives the warnings of the whole tree") {
  int sliced = 0;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(WHILEC_ROOT "/tests/programs"))
    if (entry.path().extension() == ".while")
      sliced += slicesAgreeWithWholeTree(Source::read(entry.path())) ? 1 : 0;
  CHECK(sliced > 50);
  for (unsigned seed = 0; seed < 300; ++seed)
    CHECK(slicesAgreeWithWholeTree({"generated", ProgramWriter(seed).program()}));
}

TEST_CASE("a later slice can change what an earlier one means") {
  for (const char* text :
       {"x := 1; write x // y\n; y := 2; write y",
        "read n; new(a[n]); for i := 0 upto n do a[i] := 1; write a[0]",
        "read n; new(a[n]); for i := 0 upto n do a[i] := 1; write a[0]; new(a[1])",
        "read n;\nif n > 0 then\n  write 1;\n  write 2"})
    CHECK(slicesAgreeWithWholeTree({"valid", text}));
  for (const char* text : {"x := 1; new(x[2])", "write x; x := 1", "x := 1; x := 2; }"})
    CHECK_FALSE(slicesAgreeWithWholeTree({"needs the whole tree", text}));
}

TEST_SUITE_END();
