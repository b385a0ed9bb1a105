// The page's files in assets/, embedded by the build.
#pragma once

#include <string_view>

namespace whilec::driver::assets {

std::string_view html();
std::string_view style();
std::string_view panesScript();
std::string_view lexerScript();
std::string_view mainScript();

} // namespace whilec::driver::assets
