// The rows of the table in habit_table.cpp, which explains them.
#pragma once

#include "parser/repair/draft.h"

namespace whilec::repair {

struct Habit {
  std::string_view code;
  std::string_view message;
  std::string_view help;
  std::string_view pattern;
  std::string_view rewrite;
  Fix fix;
};

struct HabitTable {
  std::vector<Habit> habits;
  std::map<std::string_view, std::string_view> wordSets;
};

const HabitTable& habitTable();

} // namespace whilec::repair
