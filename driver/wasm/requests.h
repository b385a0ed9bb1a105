// What the page can ask. Each answer is printed on standard output.
#pragma once

#include <string>
#include <vector>

#include "driver/rexp/context.h"

namespace whilec::playground {

// A request's name, and then its arguments.
using Request = std::vector<std::string>;

// These give an exit status or true, and nothing or false if the request is not one of their own.
std::optional<int> answerAboutWhile(const Request& request);
bool answerAboutRegex(const Request& request, driver::Context& context);

} // namespace whilec::playground
