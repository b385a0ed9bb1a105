// Notes the rules that the parser enters, for --emit=parse. A rule is open for as long as the
// result of `enter` lives.
#pragma once

#include "parser/grammar.h"

namespace whilec {

// For the usual parse. It compiles to nothing.
struct NoLog {
  struct [[maybe_unused]] Open {};
  static Open enter(std::string_view /*name*/, const Cursor& /*words*/) { return {}; }
};

class RuleLog {
public:
  class Open {
  public:
    Open(RuleLog& log, const Cursor& words, std::optional<std::size_t> index)
        : log_(log), words_(words), index_(index) {
      ++log.depth_;
    }
    Open(const Open&) = delete;
    ~Open() {
      --log_.depth_;
      if (index_) log_.rules[*index_].range = words_.rangeFrom(log_.rules[*index_].range.begin);
    }

  private:
    RuleLog& log_;
    const Cursor& words_;
    std::optional<std::size_t> index_;
  };

  // After an error, the rules are only finishing by themselves.
  Open enter(std::string_view name, const Cursor& words) {
    if (words.failure()) return {*this, words, std::nullopt};
    rules.push_back({name, depth_, {words.offset(), words.offset()}});
    return {*this, words, rules.size() - 1};
  }

  std::vector<RuleUse> rules;

private:
  std::uint32_t depth_ = 0;
};

} // namespace whilec
