#include "lexer/regex/bitcoded/bit_table.h"

#include <algorithm>
#include <cstring>

#include "lexer/regex/automata/alphabet.h"
#include "lexer/regex/bitcoded/bitcoded.h"
#include "lexer/regex/derivative.h"
#include "lexer/support/large_memory.h"

namespace whilec::regex {
namespace {

class BitTable {
public:
  BitTable(const Pool& pool, Regex r)
      : pool_(pool.scratch()), coder_(pool_), root_(pool_.copy(r)), alphabet_(root_) {}

  std::optional<std::string> run(std::u32string_view text) {
    // The first step has no character, and leads to a row of its own, for the anchors' sake.
    std::vector<std::uint32_t> taken;
    reserveLarge(taken, text.size() + 2);
    Cell cell = stepTo(BitCoder::fuse(marker(0), coder_.intern(root_)), true);
    taken.push_back(cell.firstThread);
    for (const char32_t c : text) {
      const std::size_t index = cell.row + alphabet_.classOf(c);
      if (cells_[index].row == unknown) [[unlikely]]
        compute(index, c);
      cell = cells_[index];
      taken.push_back(cell.firstThread);
    }

    const BitRegex& last = states_[cell.row / alphabet_.size()];
    const Place end = {text.empty(), true};
    if (!nullable(last->shape, end)) return std::nullopt;
    taken.push_back(static_cast<std::uint32_t>(threads_.size()));
    threads_.push_back(threadOf(coder_.bmkeps(last, end)));
    return winningBits(std::move(taken));
  }

private:
  static constexpr std::uint32_t unknown = ~std::uint32_t{0};
  static constexpr std::size_t chunk = 32; // a copy of a fixed length needs no call and no branch

  struct Cell {
    std::uint32_t row = unknown;   // of the next state
    std::uint32_t firstThread = 0; // in threads_
  };
  struct Thread {
    std::uint32_t previous; // its number in the state before
    std::uint32_t firstBit; // in bitStore_
    std::uint32_t bitCount;
  };

  // The placeholder for the bits that a thread had before the step. Bits are the characters 0 and
  // 1, so thread 0 has the character 2, thread 1 has 3, and so on.
  static Bits marker(std::size_t thread) { return Bits(1, static_cast<char32_t>('2' + thread)); }

  BitRegex withMarkers(Regex shape, std::size_t& threads) {
    if (shape->kind == Kind::Seq)
      return coder_.seq({}, withMarkers(shape->r1, threads), coder_.intern(shape->r2));
    if (shape->kind != Kind::Alt) return BitCoder::fuse(marker(threads++), coder_.intern(shape));
    std::vector<BitRegex> parts;
    for (; shape->kind == Kind::Alt; shape = shape->r2)
      parts.push_back(withMarkers(shape->r1, threads));
    parts.push_back(withMarkers(shape, threads));
    return coder_.alts({}, std::move(parts));
  }

  void compute(std::size_t index, char32_t c) {
    const std::size_t state = index / alphabet_.size();
    const Cell cell = stepTo(
        coder_.bsimp(coder_.bder(c, BitRegex(states_[state]), {.atStart = state == 0})), false);
    cells_[index] = cell;
    if (states_.size() > pool_.budget().wholeStates ||
        threads_.size() + bitStore_.size() / sizeof(Thread) > pool_.budget().wholeEntries)
      throw LimitError("the table of bit-coded derivatives passes its budget");
  }

  Cell stepTo(const BitRegex& next, bool isFirst) {
    const auto firstThread = static_cast<std::uint32_t>(threads_.size());
    addThreads(next, {});
    const auto newRow = static_cast<std::uint32_t>(cells_.size());
    const std::uint32_t row =
        isFirst ? newRow : rows_.try_emplace(next->shape, newRow).first->second;
    if (row == newRow) {
      std::size_t threads = 0;
      states_.push_back(withMarkers(next->shape, threads));
      cells_.resize(cells_.size() + alphabet_.size());
    }
    return {row, firstThread};
  }

  void addThreads(const BitRegex& r, Bits bits) {
    bits += r->bits;
    if (r->shape->kind == Kind::Seq) addThreads(r->parts[0], std::move(bits));
    else if (r->shape->kind == Kind::Alt)
      for (const BitRegex& part : r->parts) addThreads(part, bits);
    else threads_.push_back(r->shape->kind == Kind::Zero ? Thread{} : threadOf(bits));
  }

  Thread threadOf(const Bits& bits) {
    const auto firstBit = static_cast<std::uint32_t>(bitStore_.size());
    bitStore_.append(bits.begin() + 1, bits.end());
    return {bits[0] - '2', firstBit, static_cast<std::uint32_t>(bits.size() - 1)};
  }

  // `path` comes with each step's first thread, and the last step has only the winner. The first
  // loop turns each into the thread that led to the winner, and the second copies their bits.
  std::string winningBits(std::vector<std::uint32_t> path) {
    std::size_t count = 0;
    std::uint32_t previous = 0;
    for (auto step = path.rbegin(); step != path.rend(); ++step) {
      const Thread& thread = threads_[*step += previous];
      previous = thread.previous;
      count += thread.bitCount;
    }

    std::string bits;
    reserveLarge(bits, count + chunk);
    bits.resize(count + chunk);
    bitStore_.resize(bitStore_.size() + chunk);
    char* next = bits.data();
    for (const std::uint32_t index : path) {
      const Thread thread = threads_[index];
      if (thread.bitCount <= chunk) std::memcpy(next, &bitStore_[thread.firstBit], chunk);
      else std::memcpy(next, &bitStore_[thread.firstBit], thread.bitCount);
      next += thread.bitCount;
    }
    bits.resize(count);
    return bits;
  }

  Pool pool_;
  BitCoder coder_;
  Regex root_;
  Alphabet alphabet_;
  std::vector<BitRegex> states_; // each with a marker on each thread
  std::unordered_map<Regex, std::uint32_t> rows_;
  std::vector<Cell> cells_; // a row for each state, a column for each class of characters
  std::vector<Thread> threads_;
  std::string bitStore_;
};

} // namespace

std::optional<std::string> matchingBits(const Pool& pool, Regex r, std::u32string_view text) {
  return BitTable(pool, r).run(text);
}

} // namespace whilec::regex
