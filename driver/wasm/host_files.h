// Files, for a module that cannot open them itself.
#pragma once

#include "driver/core/output.h"

namespace whilec::wasm {

class HostFiles final : public driver::Files {
public:
  [[nodiscard]] bool areSame(const std::string& source, const std::string& output) const override;
  [[nodiscard]] std::optional<std::string> replacedBy(const std::string& output) const override;
  void write(const std::string& path, driver::Output kind,
             const driver::Writer& content) const override;
};

} // namespace whilec::wasm
