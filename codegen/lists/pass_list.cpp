#include "codegen/lists/pass_list.h"

#include <algorithm>
#include <array>

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringRef.h>

#include "codegen/ir/program.h"

namespace whilec::codegen {
namespace {

struct PassAlias {
  std::string_view word;
  std::string_view name;
};

// What books, lectures and older versions of LLVM call them.
constexpr auto passAliases = std::to_array<PassAlias>({
    {"ssa", "mem2reg"},
    {"constprop", "sccp"},
    {"constant-propagation", "sccp"},
    {"constfold", "instsimplify"},
    {"constant-folding", "instsimplify"},
    {"copyprop", "mem2reg"},
    {"copy-propagation", "mem2reg"},
    {"peephole", "instcombine"},
    {"cse", "early-cse"},
    {"common-subexpression-elimination", "early-cse"},
    {"value-numbering", "gvn"},
    {"pre", "gvn"},
    {"dce", "adce"},
    {"die", "adce"},
    {"dead-code-elimination", "adce"},
    {"dead-store-elimination", "dse"},
    {"code-motion", "licm"},
    {"loop-invariant-code-motion", "licm"},
    {"loop-inversion", "loop-rotate"},
    {"unswitch", "simple-loop-unswitch"},
    {"loop-unswitch", "simple-loop-unswitch"},
    {"unroll", "loop-unroll"},
    {"strength-reduction", "loop-reduce"},
    {"induction-variables", "indvars"},
    {"vectorize", "loop-vectorize"},
    {"inlining", "inline"},
    {"O0", "default<O0>"},
    {"O1", "default<O1>"},
    {"O2", "default<O2>"},
    {"O3", "default<O3>"},
    {"Os", "default<Os>"},
    {"Oz", "default<Oz>"},
});

[[noreturn]] void failOnBrackets() {
  throw CodegenError("the brackets in the list of passes do not match");
}

// Reads from the front of `rest`, as far as the end or a `)`.
std::vector<PassElement> readElements(llvm::StringRef& rest, int depth) {
  constexpr int deepest = 32;
  if (depth > deepest) throw CodegenError("the list of passes nests too deep");
  std::vector<PassElement> elements;
  const auto takes = [&](llvm::StringRef sign) {
    return (rest = rest.ltrim()).consume_front(sign);
  };
  do {
    const llvm::StringRef name = rest.take_front(rest.find_first_of("<>(),"));
    rest = rest.drop_front(name.size());
    PassElement element = {name.trim().str()};
    if (takes("<")) {
      std::size_t end = 0;
      for (int open = 1; open > 0; ++end) {
        if (end == rest.size()) failOnBrackets();
        open += (rest[end] == '<' ? 1 : 0) - (rest[end] == '>' ? 1 : 0);
      }
      element.parameters = rest.take_front(end - 1).str();
      rest = rest.drop_front(end);
    }
    if (takes("(")) {
      if (!rest.contains(')') && !rest.contains('(')) failOnBrackets();
      element.inner = readElements(rest, depth + 1);
      if (!takes(")")) failOnBrackets();
    }
    if (element.name.empty())
      throw CodegenError("the list of passes has a comma or a bracket with no name beside it");
    if (element.text() == "textbook") llvm::append_range(elements, readPassList(textbookPasses));
    else elements.push_back(std::move(element));
  } while (takes(","));
  return elements;
}

void addOpened(const std::vector<PassElement>& elements, std::vector<PassElement>& opened) {
  for (const PassElement& element : elements)
    if (element.name == "function" && !element.parameters && !element.inner.empty())
      addOpened(element.inner, opened);
    else opened.push_back(element);
}

} // namespace

std::string PassElement::text() const {
  std::string text = parameters ? name + '<' + *parameters + '>' : name;
  for (const PassElement& element : inner)
    text += (&element == &inner.front() ? '(' : ',') + element.text();
  return inner.empty() ? text : text + ')';
}

std::vector<PassElement> readPassList(std::string_view list) {
  std::vector<PassElement> elements;
  llvm::StringRef rest = list;
  if (!list.empty()) addOpened(readElements(rest, 0), elements);
  if (!rest.empty()) failOnBrackets();
  return elements;
}

std::string_view nearestPass(std::string_view name, const std::vector<std::string_view>& names) {
  std::vector<PassAlias> known;
  known.reserve(names.size() + passAliases.size());
  for (const std::string_view own : names) known.push_back({own, own});
  for (const PassAlias& alias : passAliases)
    if (llvm::is_contained(names, alias.name.substr(0, alias.name.find('<'))))
      known.push_back(alias);
  const auto distance = [&](const PassAlias& other) {
    return llvm::StringRef(name).ltrim('-').edit_distance_insensitive(other.word);
  };
  return std::ranges::min(known, {}, distance).name;
}

} // namespace whilec::codegen
