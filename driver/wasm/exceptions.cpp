// C++ exceptions for WebAssembly. The compiler and the engine do the unwinding, but they need a
// library to say which `catch` takes an exception, and Debian's is built without one. This is the
// part of the Itanium C++ ABI that whilec needs: it throws only classes with single inheritance,
// and catches them by reference.
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <typeinfo>

// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming): the ABI's names
// NOLINTBEGIN(cppcoreguidelines-avoid-non-const-global-variables): and its state
namespace {

// It stands just before the object that is thrown.
struct alignas(std::max_align_t) Header {
  const std::type_info* type;
  void* (*destroy)(void*);
  Header* outer; // the exception that was being handled when this one was caught
  bool isRethrown;
};

Header* beingHandled = nullptr;

// A std::bad_alloc must be thrown just when there may be no room for it.
struct {
  Header header;
  std::max_align_t object;
} reserve;

void release(Header* header) {
  if (header != &reserve.header) std::free(header);
}

Header* headerOf(void* object) { return static_cast<Header*>(object) - 1; }

// The type_info of a class with a base has a pointer to that base's after its own fields.
bool isOrDerivesFrom(const std::type_info* type, const std::type_info& wanted) {
  while (*type != wanted) {
    if (std::strstr(typeid(*type).name(), "__si_class_type_info") == nullptr) return false;
    type = *reinterpret_cast<const std::type_info* const*>(reinterpret_cast<const char*>(type) +
                                                           sizeof(std::type_info));
  }
  return true;
}

// The tables hold numbers with seven bits in each byte, lowest first.
std::int32_t readNumber(const std::uint8_t*& next, bool isSigned) {
  std::uint32_t value = 0;
  unsigned shift = 0;
  do {
    value |= (*next & 0x7FU) << shift;
    shift += 7;
  } while ((*next++ & 0x80U) != 0);
  if (isSigned && shift < 32 && (next[-1] & 0x40U) != 0) value |= ~0U << shift;
  return static_cast<std::int32_t>(value);
}

} // namespace

extern "C" {

// Compiled code says here which `try` the exception has reached, and reads which `catch` to take.
struct {
  std::uintptr_t landingPad;
  const std::uint8_t* table;
  std::int32_t selector;
} __wasm_lpad_context;

// A function's table has a header, each landing pad's first action, the actions, and the types.
// An action is a type's number, counted back from the end, and the way to the next action.
int _Unwind_CallPersonality(void* object) {
  constexpr std::uint8_t omitted = 0xFF;
  __wasm_lpad_context.selector = 0;
  const std::uint8_t* next = __wasm_lpad_context.table + 1;
  if (*next++ == omitted) return 0;
  const std::int32_t typesOffset = readNumber(next, false);
  const auto* typesEnd = reinterpret_cast<const std::type_info* const*>(next + typesOffset);
  const std::int32_t padsLength = readNumber(++next, false);
  const std::uint8_t* actions = next + padsLength;

  std::int32_t firstAction = 0;
  for (std::uintptr_t pad = 0; pad <= __wasm_lpad_context.landingPad; ++pad) {
    readNumber(next, false);
    firstAction = readNumber(next, false);
  }
  for (const std::uint8_t* action = actions + firstAction - 1; firstAction != 0;) {
    const std::int32_t number = readNumber(action, true);
    if (number > 0 && (typesEnd[-number] == nullptr || // `catch (...)`
                       isOrDerivesFrom(headerOf(object)->type, *typesEnd[-number]))) {
      __wasm_lpad_context.selector = number;
      break;
    }
    next = action;
    const std::int32_t step = readNumber(next, true);
    if (step == 0) break;
    action += step;
  }
  return 0;
}

void* __cxa_allocate_exception(std::size_t bytes) noexcept {
  auto* header = static_cast<Header*>(std::calloc(1, sizeof(Header) + bytes));
  if (header != nullptr) return header + 1;
  if (bytes > sizeof reserve.object) __builtin_trap();
  return &reserve.object;
}

void __cxa_free_exception(void* object) noexcept { release(headerOf(object)); }

[[noreturn]] void __cxa_throw(void* object, std::type_info* type, void* (*destroy)(void*)) {
  *headerOf(object) = {type, destroy, nullptr, false};
  __builtin_wasm_throw(0, object);
}

void* __cxa_begin_catch(void* object) noexcept {
  headerOf(object)->outer = beingHandled;
  beingHandled = headerOf(object);
  beingHandled->isRethrown = false;
  return object;
}

[[noreturn]] void __cxa_rethrow() {
  beingHandled->isRethrown = true;
  __builtin_wasm_throw(0, beingHandled + 1);
}

void __cxa_end_catch() {
  Header* const header = beingHandled;
  beingHandled = header->outer;
  if (header->isRethrown) return;
  if (header->destroy != nullptr) header->destroy(header + 1);
  release(header);
}

// Debian's compiler-rt has a stack protector, and its WASI C library lacks the other half.
extern const std::uintptr_t __stack_chk_guard = 0x0AFF0D00;
[[noreturn]] void __stack_chk_fail() { __builtin_trap(); }

} // extern "C"
// NOLINTEND(cppcoreguidelines-avoid-non-const-global-variables)
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)
