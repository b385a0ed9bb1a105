#include "driver/core/compare/differences.h"

#include <algorithm>

#include <fmt/format.h>

#include "driver/core/dumps/dump_course.h"
#include "lexer/lexer.h"
#include "parser/word.h"

namespace whilec::driver {
namespace {

Diagnostic differs(std::string_view what, Range place, const std::string& theirs,
                   const std::string& ours, std::string help = "") {
  return makeError("differs", place,
                   fmt::format("your {} has {}, and ours has {}", what, theirs, ours),
                   std::move(help));
}

std::string causeOf(const Term& theirs, const Term& ours) {
  const auto textOf = [](const Term& token) {
    return token.parts.empty() ? ";" : token.parts[0].head;
  };
  const std::string text = textOf(ours);
  if (textOf(theirs) == text && (theirs.head == "T_KEYWORD" || ours.head == "T_KEYWORD"))
    return "a keyword against a name: only a whole keyword is one, and then it wins over a name";
  if (text.starts_with(textOf(theirs)) && text != textOf(theirs))
    return "longest match: " + code(text) + " is one token, since no shorter one may win";
  return "";
}

bool isOperation(const Term& term) {
  return (term.head == "Aop" || term.head == "Bop" || term.head == "Lop") && term.parts.size() == 3;
}

std::optional<Precedence> precedenceOf(const Term& term) {
  if (!isOperation(term)) return std::nullopt;
  const auto row = std::ranges::find(operatorTable, term.parts[0].head, &Operator::spelling);
  return row != operatorTable.end() ? std::optional(row->precedence) : std::nullopt;
}

// One spelling for each thing that the course leaves free.
Term normalised(const Term& given) {
  Term term = {given.head, {}, given.place, given.isEnclosed};
  for (const Term& part : given.parts) term.parts.push_back(normalised(part));
  std::vector<Term>& parts = term.parts;
  const auto made = [&](const char* head, auto... inner) {
    Term whole = {head, {}, term.place, true};
    (whole.parts.push_back(std::move(inner)), ...);
    return whole;
  };
  const auto negated = [&](Term operand) {
    return made("Aop", Term{"-"}, made("Num", Term{"0"}), std::move(operand));
  };
  if (term.head == "Update" && parts.size() == 3)
    return made("Assign", parts[1],
                made("Aop", parts[0], made("Var", parts[1]), std::move(parts[2])));
  if (parts.size() == 1 && (term.head == "WriteId" || term.head == "WriteVar"))
    return made("Write", made("Var", parts[0]));
  if (parts.size() == 1 && term.head == "Neg") return negated(std::move(parts[0]));
  if (parts.size() == 1 && term.head == "Num" && parts[0].head.starts_with('-'))
    return negated(made("Num", Term{parts[0].head.substr(1)}));
  // A body is a list, and a list in a list is only more statements.
  for (std::size_t i = 1; i < parts.size() && (term.head == "If" || term.head == "While"); ++i)
    if (parts[i].head != "List") parts[i] = made("List", std::move(parts[i]));
  if (term.head != "List" && term.head != "Block") return term;
  Term list = made("List");
  for (Term& part : parts)
    if (part.head == "List") std::ranges::move(part.parts, std::back_inserter(list.parts));
    else list.parts.push_back(std::move(part));
  return list;
}

// Its operands and operators in the order of the source, whatever their grouping.
void addWords(const Term& term, std::vector<std::string_view>& words) {
  if (isOperation(term)) {
    for (const std::size_t part : {1, 0, 2}) addWords(term.parts[part], words);
    return;
  }
  if (term.parts.empty()) words.emplace_back(term.head);
  for (const Term& part : term.parts) addWords(part, words);
}
std::vector<std::string_view> wordsIn(const Term& term) {
  std::vector<std::string_view> words;
  addWords(term, words);
  return words;
}

// Of `a - b + c`, which has no parentheses in it: the nodes for `-` and for `+`.
std::vector<const Term*> linksOf(const Term& ours) {
  std::vector<const Term*> links;
  for (const Term* link = &ours; isOperation(*link) && precedenceOf(*link) == precedenceOf(ours) &&
                                 (link == &ours || !link->isEnclosed);
       link = &link->parts[1])
    links.push_back(link);
  std::ranges::reverse(links);
  return links;
}

RightChain operandsOf(const std::vector<const Term*>& links) {
  RightChain operands = {links[0]->parts[1].place};
  for (const Term* link : links) operands.push_back(link->parts[2].place);
  return operands;
}

class TreeComparison {
public:
  explicit TreeComparison(std::vector<RightChain>& chains) : chains_(chains) {}

  std::optional<Diagnostic> compare(const Term& ours, const Term& theirs) {
    if (isOperation(ours) && isOperation(theirs) &&
        wordsIn(ours.parts[2]).size() != wordsIn(theirs.parts[2]).size()) {
      if (const std::vector<const Term*> links = linksOf(ours); groupsRight(links, theirs))
        return compareChains(links, theirs);
      if (wordsIn(ours) == wordsIn(theirs)) return misgrouped(ours, theirs);
    }
    if (ours.head != theirs.head ||
        (ours.head != "List" && ours.parts.size() != theirs.parts.size()))
      return differs("tree", ours.place, shown(theirs), shown(ours));
    for (std::size_t i = 0; i < ours.parts.size(); ++i) {
      const Term& part = ours.parts[i];
      if (i == theirs.parts.size())
        return differs("tree", part.place, "no more statements in this list", shown(part));
      // A name, a number or an operator is shown with the node that holds it.
      if (part.place == Range{} && part.head != "List" && part.head != theirs.parts[i].head)
        return differs("tree", ours.place, shown(theirs), shown(ours));
      if (std::optional<Diagnostic> found = compare(part, theirs.parts[i])) return found;
    }
    if (theirs.parts.size() == ours.parts.size()) return std::nullopt;
    return differs("tree", ours.place, shown(theirs.parts[ours.parts.size()]) + " in this list too",
                   "no more there");
  }

private:
  static bool groupsRight(const std::vector<const Term*>& links, const Term& theirs) {
    const Term* rest = &theirs;
    const Term* operand = &links[0]->parts[1];
    for (const Term* link : links) {
      if (!isOperation(*rest) || rest->parts[0].head != link->parts[0].head ||
          wordsIn(rest->parts[1]).size() != wordsIn(*operand).size())
        return false;
      rest = &rest->parts[2];
      operand = &link->parts[2];
    }
    return links.size() > 1;
  }

  std::optional<Diagnostic> compareChains(const std::vector<const Term*>& links,
                                          const Term& theirs) {
    chains_.push_back(operandsOf(links));
    const Term* rest = &theirs;
    const Term* operand = &links[0]->parts[1];
    for (const Term* link : links) {
      if (std::optional<Diagnostic> found = compare(*operand, rest->parts[1])) return found;
      rest = &rest->parts[2];
      operand = &link->parts[2];
    }
    return compare(*operand, *rest);
  }

  static Diagnostic misgrouped(const Term& ours, const Term& theirs) {
    const bool isByPrecedence = precedenceOf(theirs) > precedenceOf(ours);
    const auto operatorIn = [](const Term& term) { return code(term.parts[0].head); };
    return differs("tree", ours.place, shown(theirs), shown(ours),
                   isByPrecedence
                       ? fmt::format("precedence: {} holds tighter than {}", operatorIn(theirs),
                                     operatorIn(ours))
                       : "grouping: the operands are the same, but are put together otherwise");
  }

  std::vector<RightChain>& chains_;
};

void addChains(const Term& ours, std::vector<RightChain>& chains) {
  const std::vector<const Term*> links = linksOf(ours);
  if (links.size() > 1 && ours.head == "Aop") chains.push_back(operandsOf(links));
  if (links.empty())
    for (const Term& part : ours.parts) addChains(part, chains);
  else addChains(links[0]->parts[1], chains);
  for (const Term* link : links) addChains(link->parts[2], chains);
}

} // namespace

std::optional<Diagnostic> firstDifference(const Source& source, const Tokens& ourTokens,
                                          const std::vector<Term>& theirTokens) {
  const std::vector<Word> words = wordsOf(source, ourTokens);
  auto theirs = theirTokens.begin();
  for (std::size_t i = 0; i < words.size(); ++i, ++theirs) {
    const std::string text(source.text(words[i].range));
    Term ours = {std::string(courseNameOf(tokenAt(text, 0).kind))};
    if (text != ";") ours.parts = {{text}};
    if (theirs == theirTokens.end())
      return differs("list of tokens", words[i].range, "no more", shown(ours));
    const std::string_view theirText =
        theirs->parts.empty() ? "" : std::string_view(theirs->parts[0].head);
    const bool isNegative = text == "-" && (i == 0 || !endsOperand(words[i - 1].symbol)) &&
                            i + 1 < words.size() && theirs->head == "T_NUM" &&
                            theirText == text + std::string(source.text(words[i + 1].range));
    if (isNegative) ++i;
    // To our lexer these are names, and to the course's keywords.
    if (text == "true" || text == "false")
      ours.head = theirs->head == "T_ID" ? "T_ID" : "T_KEYWORD";
    if (!isNegative && (theirs->head != ours.head || (text != ";" && theirText != text)))
      return differs("list of tokens", words[i].range, shown(*theirs), shown(ours),
                     causeOf(*theirs, ours));
  }
  if (theirs == theirTokens.end()) return std::nullopt;
  const std::uint32_t end = words.empty() ? 0 : words.back().range.end;
  return differs("list of tokens", {end, end}, shown(*theirs), "no more");
}

std::optional<Diagnostic> firstDifference(const Term& ourTree, const Term& theirTree,
                                          std::vector<RightChain>& chains) {
  return TreeComparison(chains).compare(normalised(ourTree), normalised(theirTree));
}

std::vector<RightChain> chainsIn(const Term& ourTree) {
  std::vector<RightChain> chains;
  addChains(normalised(ourTree), chains);
  return chains;
}

} // namespace whilec::driver
