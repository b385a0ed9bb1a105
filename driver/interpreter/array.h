// The elements of one array. Those that have never been stored are 0, and most of them take no
// memory, so `new(a[1000000000000])` works as it does in a compiled program.
//
// The start of the array is a flat vector, which is quick. An element beyond that is kept in a hash
// table, on a small page with its neighbours. Once the pages cover enough of the way to an element
// that is stored, the flat part grows over them. Lua's tables work in much the same way.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <unordered_map>
#include <vector>

namespace whilec::interpreter {

template <typename Number>
class Array {
public:
  // The quick way to an element. The others need get() and set().
  [[nodiscard]] bool isFlat(const Number& index) const {
    if constexpr (std::is_integral_v<Number>)
      return static_cast<std::uint64_t>(index) < flat_.size(); // a negative one becomes huge
    else return index >= 0 && index < flat_.size();
  }
  Number& flatElement(const Number& index) { return flat_[static_cast<std::size_t>(index)]; }
  // If not, every element outside the flat part is 0.
  [[nodiscard]] bool hasPages() const { return !pages_.empty(); }

  [[nodiscard]] Number get(std::int64_t index) const {
    if (index < std::ssize(flat_)) return flat_[static_cast<std::size_t>(index)];
    const auto page = pages_.find(index / pageSize);
    return page == pages_.end() ? 0 : page->second[static_cast<std::size_t>(index % pageSize)];
  }

  void set(std::int64_t index, const Number& value) {
    if (index < std::ssize(flat_)) flat_[static_cast<std::size_t>(index)] = value;
    else pages_[index / pageSize][static_cast<std::size_t>(index % pageSize)] = value;
  }

  // How many elements have memory.
  [[nodiscard]] std::int64_t kept() const {
    return std::ssize(flat_) + std::ssize(pages_) * pageSize;
  }

  // The length to which the flat part should grow before a store beyond it, or 0 if it should not.
  [[nodiscard]] std::int64_t growthFor(std::int64_t index, std::int64_t size) const {
    const std::int64_t length = std::min({(2 * index / pageSize + 1) * pageSize, size, mostFlat});
    return index < length && length <= std::max(mostWaste * kept(), alwaysFlat) ? length : 0;
  }

  void grow(std::int64_t length) {
    flat_.resize(static_cast<std::size_t>(length));
    std::erase_if(pages_, [&](const auto& page) {
      const std::int64_t first = page.first * pageSize;
      if (first >= length) return false;
      std::copy_n(page.second.begin(), std::min(pageSize, length - first), flat_.begin() + first);
      return true;
    });
  }

  // Keeps the flat part's memory, since a `new` in a loop is likely to need it again.
  void clear() {
    flat_.clear();
    pages_ = Pages(); // its own clear() would keep the buckets, and wipe them all at each `new`
  }

  template <typename Visit>
  void forEachKept(Visit visit) const {
    std::ranges::for_each(flat_, visit);
    for (const auto& page : pages_) std::ranges::for_each(page.second, visit);
  }

private:
  static constexpr std::int64_t pageSize = 64;
  static constexpr std::int64_t alwaysFlat = 4096;
  static constexpr std::int64_t mostWaste = 16; // by what factor growing may multiply the memory
  // To grow needs the old vector and the new at once, and WebAssembly has only 2 GiB.
  static constexpr std::int64_t mostFlat = (256 << 20) / sizeof(Number) / pageSize * pageSize;

  // Neighbouring pages get neighbouring buckets. In WebAssembly the library's hash scatters them,
  // and then most of the time goes on waiting for memory.
  struct Hash {
    std::size_t operator()(std::int64_t page) const noexcept {
      return static_cast<std::size_t>(page + (page >> 32));
    }
  };
  using Pages = std::unordered_map<std::int64_t, std::array<Number, pageSize>, Hash>;
  std::vector<Number> flat_;
  Pages pages_;
};

} // namespace whilec::interpreter
