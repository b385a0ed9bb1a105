// Output files on Linux and macOS.
#pragma once

#include "driver/core/output.h"

namespace whilec::driver {

class PosixFiles final : public Files {
public:
  [[nodiscard]] bool areSame(const std::string& source, const std::string& output) const override;
  [[nodiscard]] std::optional<std::string> replacedBy(const std::string& output) const override;
  void write(const std::string& path, Output kind, const Writer& content) const override;
};

} // namespace whilec::driver
