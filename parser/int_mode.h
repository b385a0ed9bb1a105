// What a While integer is.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace whilec {

enum class IntMode : std::uint8_t {
  Checked, // 64 bits, and overflow is a run-time error
  Wrap32,
  Wrap64,
  Big, // integers of any size
};

// Of the register that holds a number.
constexpr unsigned bitsOf(IntMode mode) { return mode == IntMode::Wrap32 ? 32 : 64; }

struct NamedIntMode {
  std::string_view name; // as --int takes it
  IntMode mode;
  std::string_view description; // for the page's menu and the editor's setting
};

// The first is the default.
inline constexpr std::array<NamedIntMode, 4> intModes = {{
    {"checked", IntMode::Checked, "64 bits, checked"},
    {"wrap32", IntMode::Wrap32, "32 bits, wrapping"},
    {"wrap64", IntMode::Wrap64, "64 bits, wrapping"},
    {"big", IntMode::Big, "Any size"},
}};

constexpr std::optional<IntMode> intModeNamed(std::string_view name) {
  for (const NamedIntMode& each : intModes)
    if (each.name == name) return each.mode;
  return std::nullopt;
}

} // namespace whilec
