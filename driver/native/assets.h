// The page's files in driver/page/, embedded by the build.
#pragma once

#include <string_view>

namespace whilec::driver::assets {

std::string_view html();
std::string_view style();
std::string_view scripts();
std::string_view dagre(); // lays graphs out; empty if the build did not find it

} // namespace whilec::driver::assets
