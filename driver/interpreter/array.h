// The elements of one array. Those that have never been stored are 0, and most of them take no
// memory, so `new(a[1000000000000])` works as it does in a compiled program.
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

  [[nodiscard]] Number get(std::int64_t index) const {
    if (index < std::ssize(flat_)) return flat_[static_cast<std::size_t>(index)];
    const auto page = pages_.find(index / pageSize);
    return page == pages_.end() ? 0 : page->second[static_cast<std::size_t>(index % pageSize)];
  }

  void set(std::int64_t index, const Number& value, std::int64_t size) {
    if (index >= mostFlat) {
      pages_[index / pageSize][static_cast<std::size_t>(index % pageSize)] = value;
      return;
    }
    reach(index, size);
    flat_[static_cast<std::size_t>(index)] = value;
  }

  // Makes the flat part cover the index, if it may, with room to grow.
  void reach(std::int64_t index, std::int64_t size) {
    if (index >= std::ssize(flat_) && index < mostFlat)
      flat_.resize(static_cast<std::size_t>(std::min({2 * index + 1, size, mostFlat})));
  }

  // Keeps the flat part's memory, since a `new` in a loop is likely to need it again.
  void clear() {
    flat_.clear();
    if (!pages_.empty()) pages_ = {};
  }

  template <typename Visit>
  void forEachKept(Visit visit) const {
    std::ranges::for_each(flat_, visit);
    for (const auto& page : pages_) std::ranges::for_each(page.second, visit);
  }

private:
  static constexpr std::int64_t mostFlat = (256 << 20) / sizeof(Number);
  static constexpr std::int64_t pageSize = 64;

  std::vector<Number> flat_;                                             // from index 0
  std::unordered_map<std::int64_t, std::array<Number, pageSize>> pages_; // past mostFlat
};

} // namespace whilec::interpreter
