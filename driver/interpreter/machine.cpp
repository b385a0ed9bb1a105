#include "driver/interpreter/machine.h"

#include <charconv>
#include <cmath>

#include <fmt/format.h>

#include "lexer/support/unicode.h"

namespace whilec::interpreter {
namespace {

// For an index, a size or a character, where even --int=big takes only 63 bits.
std::int64_t toInt64(std::int64_t number, std::string_view, std::string_view = {}) {
  return number;
}
std::int64_t toInt64(const Integer& number, std::string_view what, std::string_view name = {}) {
  if (fitsInBits(number, 63)) return static_cast<std::int64_t>(number);
  const std::string digits = toDigits(number);
  const std::string use = std::string(what) + (name.empty() ? "" : " " + code(name));
  throw Failure(message(WHILE_OUT_OF_RANGE, runtime::shownCharacters, digits.c_str(),
                        digits.size() > runtime::shownCharacters ? "..." : "", use.c_str()));
}

// Each of these does the usual case quickly, and says false if it is any other.
template <IntMode Mode, Op Operator>
bool calculateQuickly(std::int64_t& result, std::int64_t b, std::int64_t c) {
  // WebAssembly has no overflow flag. Unsigned numbers wrap around, and the signs then tell.
  const auto x = static_cast<std::uint64_t>(b);
  const auto y = static_cast<std::uint64_t>(c);
  std::int64_t wrapped = 0;
  bool mayOverflow = false;
  if constexpr (Operator == Op::Add) {
    wrapped = static_cast<std::int64_t>(x + y);
    mayOverflow = ((wrapped ^ b) & (wrapped ^ c)) < 0; // its sign is neither b's nor c's
  } else if constexpr (Operator == Op::Subtract) {
    wrapped = static_cast<std::int64_t>(x - y);
    mayOverflow = ((b ^ c) & (b ^ wrapped)) < 0; // b's sign is neither c's nor the result's
  } else if constexpr (Operator == Op::Multiply) {
    constexpr double safe = 9.22e18; // below 2^63, by far more than rounding can hide
    wrapped = static_cast<std::int64_t>(x * y);
    mayOverflow = std::abs(static_cast<double>(b) * static_cast<double>(c)) > safe;
  } else {
    static_assert(Operator == Op::Divide || Operator == Op::Remainder);
    if (c == 0 || c == -1) return false;
    const auto divide = [](auto m, auto n) { return Operator == Op::Divide ? m / n : m % n; };
    // Many processors divide 32 bits much sooner than 64.
    if ((x | y) <= UINT32_MAX)
      wrapped = divide(static_cast<std::uint32_t>(x), static_cast<std::uint32_t>(y));
    else wrapped = divide(b, c);
  }
  if (mayOverflow && Mode == IntMode::Checked) return false;
  result = Mode == IntMode::Wrap32 ? static_cast<std::int32_t>(wrapped) : wrapped;
  return true;
}

template <IntMode Mode, Op Operator>
bool calculateQuickly(Integer& result, const Integer& b, const Integer& c) {
  const auto isShort = [](const Integer& number) {
    return number.backend().size() == 1 && *number.backend().limbs() <= UINT32_MAX;
  };
  const auto shortValue = [](const Integer& number) {
    const auto magnitude = static_cast<std::int64_t>(*number.backend().limbs());
    return number.backend().sign() ? -magnitude : magnitude;
  };
  std::int64_t exact = 0;
  if (!isShort(b) || !isShort(c) ||
      !calculateQuickly<IntMode::Checked, Operator>(exact, shortValue(b), shortValue(c)))
    return false;
  result = exact;
  return true;
}

std::string characterOf(std::int64_t c) {
  const auto character = static_cast<char32_t>(c);
  if (character == c && unicode::isCharacter(character)) return unicode::toUtf8({&character, 1});
  throw Failure(message(WHILE_BAD_CHARACTER, static_cast<long long>(c)));
}

void requireSize(long long size) {
  constexpr std::int64_t addressable = std::int64_t{1} << 44;
  if (size < 0) throw Failure(message(WHILE_NEGATIVE_SIZE, size));
  if (size > addressable) throw Failure(message(WHILE_NO_ROOM_FOR_ARRAY, size));
}

std::string toDigits(std::int64_t number) { return std::to_string(number); }
using interpreter::toDigits;

// In units of 64 bits. Copying or comparing takes about so long, and other work at most its square.
std::uint64_t lengthOf(std::int64_t /*number*/) { return 0; }
std::uint64_t lengthOf(const Integer& number) { return number.backend().size(); }

void writeNumber(std::int64_t number, std::string_view lineEnd, Host& host) {
  std::array<char, 24> text{};
  char* const end = std::to_chars(text.data(), text.data() + text.size(), number).ptr;
  host.write({text.data(), std::ranges::copy(lineEnd, end).out});
}
void writeNumber(const Integer& number, std::string_view lineEnd, Host& host) {
  host.write(toDigits(number).append(lineEnd));
}

} // namespace

Machine::Machine(const Bytecode& code) : code_(&code), assigned_(code.registers.size()) {
  if (code.program.mode == IntMode::Big) memory_ = Memory<Integer>();
  std::visit(
      [&]<typename Number>(Memory<Number>& memory) {
        for (const Integer& start : code.registers)
          memory.registers.push_back(static_cast<Number>(start));
        memory.arrays.resize(code.program.ast.names.size());
      },
      memory_);
}

void Machine::runTo(std::uint64_t lastStep, Host& host,
                    const std::vector<Instruction>& instructions) try {
  const Instruction* const start = instructions.data();
  if (hasEnded() || lastStep < steps_) return;
  switch (code_->program.mode) {
  case IntMode::Checked:
    return execute<IntMode::Checked>(std::get<0>(memory_), start, lastStep, host);
  case IntMode::Wrap32:
    return execute<IntMode::Wrap32>(std::get<0>(memory_), start, lastStep, host);
  case IntMode::Wrap64:
    return execute<IntMode::Wrap64>(std::get<0>(memory_), start, lastStep, host);
  case IntMode::Big: return execute<IntMode::Big>(std::get<1>(memory_), start, lastStep, host);
  }
} catch (const Failure& failure) {
  error_ = {code_->origins[next_].token, failure.what()};
} catch (const std::bad_alloc&) {
  dropArrays(); // or there might be no room to report it
  error_ = {code_->origins[next_].token, "out of memory"};
}

void Machine::dropArrays() {
  std::visit([](auto& memory) { memory.arrays.clear(); }, memory_);
  for (std::size_t i = 0; i < code_->program.kinds.size(); ++i)
    if (code_->program.kinds[i] == NameKind::Array) assigned_[i] = 0;
}

void Machine::beforeWork(std::uint64_t amount, Host& host) {
  work_ += amount;
  if (work_ < workInAMoment) return;
  work_ = 0;
  host.catchUp();
}

void Machine::stopAt(std::uint64_t mostSteps) {
  if (!hasEnded() && steps_ >= mostSteps)
    error_ = {
        nextStep().step,
        fmt::format("the program needs more than {} steps, which is all that --max-steps allows",
                    mostSteps)};
}

template <IntMode Mode, typename Number>
void Machine::execute(Memory<Number>& memory, const Instruction* start, std::uint64_t lastStep,
                      Host& host) {
  for (; executeUsual<Mode>(memory, start, lastStep, host); ++next_) {
    executeRare(memory, start[next_], host);
    if (host.wantsPause) lastStep = steps_;
  }
}

// The loop in which nearly all the time goes. With numbers of a fixed size it calls nothing, so
// that its state can stay in the processor's registers. It gives true at an instruction that is
// rare or may fail, and false at a pause or the end.
template <IntMode Mode, typename Number>
[[gnu::noinline]] bool Machine::executeUsual(Memory<Number>& memory, const Instruction* start,
                                             std::uint64_t lastStep, Host& host) {
  // For an operand that is copied or compared, which is slow if it is a huge number.
  const auto weighed = [&](const Number& number) -> const Number& {
    if constexpr (Mode == IntMode::Big) beforeWork(lengthOf(number), host);
    return number; // NOLINT(bugprone-return-const-ref-from-parameter): it is a register
  };
  Number* const r = memory.registers.data();
  Array<Number>* const arrays = memory.arrays.data();
  std::uint8_t* const assigned = assigned_.data();
  const auto allowed =
      static_cast<std::int64_t>(std::min<std::uint64_t>(lastStep - steps_, INT64_MAX));
  const std::uint64_t end = steps_ + static_cast<std::uint64_t>(allowed);
  std::int64_t stepsLeft = allowed;
  for (const Instruction* next = start + next_;;) {
    const Instruction& in = *next++;
    const auto stop = [&](bool isRare) {
      next_ = static_cast<std::size_t>(&in - start);
      steps_ = end - static_cast<std::uint64_t>(std::max<std::int64_t>(stepsLeft, 0));
      return isRare;
    };
    stepsLeft -= std::int64_t{in.startsStep};
    if (stepsLeft < 0) [[unlikely]]
      return stop(false);

    bool isDone = false;
    switch (in.op) {
    case Op::Add: isDone = calculateQuickly<Mode, Op::Add>(r[in.a], r[in.b], r[in.c]); break;
    case Op::Subtract:
      isDone = calculateQuickly<Mode, Op::Subtract>(r[in.a], r[in.b], r[in.c]);
      break;
    case Op::Multiply:
      isDone = calculateQuickly<Mode, Op::Multiply>(r[in.a], r[in.b], r[in.c]);
      break;
    case Op::Divide: isDone = calculateQuickly<Mode, Op::Divide>(r[in.a], r[in.b], r[in.c]); break;
    case Op::Remainder:
      isDone = calculateQuickly<Mode, Op::Remainder>(r[in.a], r[in.b], r[in.c]);
      break;
    case Op::Move:
      r[in.a] = weighed(r[in.b]);
      isDone = true;
      break;
    case Op::Load:
      isDone = true;
      if (arrays[in.b].isFlat(r[in.c])) [[likely]]
        r[in.a] = weighed(arrays[in.b].flatElement(r[in.c]));
      else if (!arrays[in.b].hasPages() && r[in.c] >= 0 && r[in.c] < r[in.b]) r[in.a] = 0;
      else isDone = false;
      break;
    case Op::Store:
      if (!arrays[in.b].isFlat(r[in.c])) break;
      arrays[in.b].flatElement(r[in.c]) = weighed(r[in.a]);
      continue;
    case Op::CheckIndex:
      if (r[in.c] >= 0 && r[in.c] < r[in.b] && Mode != IntMode::Big) continue;
      break;
    case Op::Jump: next = start + in.a; continue;
    case Op::JumpIfEqual:
      if (weighed(r[in.b]) == r[in.c]) next = start + in.a;
      continue;
    case Op::JumpIfNotEqual:
      if (weighed(r[in.b]) != r[in.c]) next = start + in.a;
      continue;
    case Op::JumpIfLess:
      if (weighed(r[in.b]) < r[in.c]) next = start + in.a;
      continue;
    case Op::JumpIfLessEqual:
      if (weighed(r[in.b]) <= r[in.c]) next = start + in.a;
      continue;
    case Op::Skip: continue;
    case Op::Halt: hasHalted_ = true; return stop(false);
    case Op::Pause: return stop(false);
    case Op::Calculate:
    case Op::New:
    case Op::Read:
    case Op::WriteNumber:
    case Op::WriteCharacter:
    case Op::WriteText:
    case Op::NoteTest:
    case Op::NoteValue:
    case Op::NoteElement: break;
    }
    if (!isDone) [[unlikely]]
      return stop(true);
    assigned[in.a] = 1;
  }
}

template <typename Number>
void Machine::executeRare(Memory<Number>& memory, const Instruction& instruction, Host& host) {
  const auto [op, startsStep, arithmetic, a, b, c] = instruction;
  const IntMode mode = code_->program.mode;
  std::vector<Number>& r = memory.registers;
  const auto checkedIndex = [&, array = b, at = c] {
    const std::string& name = code_->program.ast.names[array].text;
    const std::int64_t index = toInt64(r[at], "an index of", name);
    if (index >= 0 && index < r[array]) return index;
    throw Failure(message(WHILE_BAD_INDEX, static_cast<long long>(index), name.c_str(),
                          static_cast<long long>(r[array])));
  };
  constexpr std::uint64_t workOfAnyRareInstruction = 16;
  beforeWork(workOfAnyRareInstruction, host);
  switch (op) {
  case Op::CheckIndex: checkedIndex(); return;
  case Op::Store: {
    Array<Number>& array = memory.arrays[b];
    const std::int64_t index = checkedIndex();
    const std::int64_t length = array.growthFor(index, static_cast<std::int64_t>(r[b]));
    beforeWork(static_cast<std::uint64_t>(length) + lengthOf(r[a]), host);
    if (length > 0) array.grow(length);
    return array.set(index, r[a]);
  }
  case Op::WriteNumber:
    beforeWork(lengthOf(r[a]) * lengthOf(r[a]), host);
    return writeNumber(r[a], code_->lineEnd, host);
  case Op::WriteCharacter: return host.write(characterOf(toInt64(r[a], "the code of a character")));
  case Op::WriteText: return host.write(code_->texts[a]);
  case Op::NoteTest: return host.tested(a != 0);
  case Op::NoteValue: return host.stored(NameId{a}, std::nullopt, r[a]);
  case Op::NoteElement: return host.stored(NameId{b}, Integer(r[c]), r[a]);

  case Op::Load:
    r[a] = memory.arrays[b].get(checkedIndex());
    beforeWork(lengthOf(r[a]), host);
    break;
  case Op::New:
    requireSize(toInt64(r[b], "the size of an array"));
    beforeWork(static_cast<std::uint64_t>(memory.arrays[a].kept()), host);
    memory.arrays[a].clear();
    r[a] = r[b];
    break;
  case Op::Read: {
    const InputSource source = [&](std::uint64_t at) { return host.input(at); };
    if constexpr (std::is_integral_v<Number>) r[a] = input_.readFixed(source, bitsOf(mode));
    else r[a] = input_.readBig(source);
    break;
  }
  case Op::Add:
  case Op::Subtract:
  case Op::Multiply:
  case Op::Divide:
  case Op::Remainder:
  case Op::Calculate:
    beforeWork(lengthOf(r[b]) * lengthOf(r[c]), host);
    r[a] = static_cast<Number>(calculate(arithmetic, r[b], r[c], mode));
    break;
  case Op::Move:
  case Op::Jump:
  case Op::JumpIfEqual:
  case Op::JumpIfNotEqual:
  case Op::JumpIfLess:
  case Op::JumpIfLessEqual:
  case Op::Skip:
  case Op::Halt:
  case Op::Pause: return; // executeUsual never leaves these
  }
  assigned_[a] = 1;
}

std::string Machine::showNumber(NameId name) const {
  return std::visit([&](const auto& memory) { return toDigits(memory.registers[indexOf(name)]); },
                    memory_);
}

std::string Machine::show(NameId name, std::int64_t first) const {
  constexpr std::int64_t mostShown = 50;
  return std::visit(
      [&](const auto& memory) {
        const auto& value = memory.registers[indexOf(name)];
        if (code_->program.kinds[indexOf(name)] != NameKind::Array) return toDigits(value);
        std::string text = first > 0 ? "… " : "";
        for (std::int64_t i = first; i < value && i < first + mostShown; ++i)
          text += (i == first ? "" : ", ") + toDigits(memory.arrays[indexOf(name)].get(i));
        if (value > first + mostShown) text += fmt::format(", … {} in all", toDigits(value));
        return "[" + text + "]";
      },
      memory_);
}

std::size_t Machine::bytes() const {
  std::size_t total = 0;
  const Cases add = {[&](std::int64_t number) { total += sizeof number; },
                     [&](const Integer& number) {
                       total += sizeof number +
                                number.backend().size() * sizeof(boost::multiprecision::limb_type);
                     }};
  std::visit(
      [&](const auto& memory) {
        std::ranges::for_each(memory.registers, add);
        for (const auto& array : memory.arrays) {
          array.forEachKept(add);
          total += sizeof array;
        }
      },
      memory_);
  return total;
}

} // namespace whilec::interpreter
