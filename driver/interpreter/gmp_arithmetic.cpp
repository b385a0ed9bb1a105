// Boost and GMP keep a number in the same way, as an array of "limbs" with the lowest first. So
// GMP's low-level functions can work on Boost's numbers where they lie.
#include <gmp.h>

#include <cstring>

#include "driver/interpreter/long_arithmetic.h"

namespace whilec::interpreter {
namespace {

static_assert(sizeof(mp_limb_t) == sizeof(boost::multiprecision::limb_type));

mp_size_t countLimbs(const Integer& number) {
  return static_cast<mp_size_t>(number.backend().size());
}
const mp_limb_t* limbsOf(const Integer& number) {
  return reinterpret_cast<const mp_limb_t*>(number.backend().limbs());
}

// `fill` is given room for that many limbs.
template <typename Fill>
Integer fromLimbs(mp_size_t count, Fill fill) {
  Integer number;
  number.backend().resize(static_cast<unsigned>(count), static_cast<unsigned>(count));
  fill(reinterpret_cast<mp_limb_t*>(number.backend().limbs()));
  number.backend().normalize();
  return number;
}

// GMP aborts if it gets no room to work in. Asking for that much first makes it a bad_alloc.
void requireRoomFor(mp_size_t limbs) {
  constexpr mp_size_t mostOnTheStack = 1000;
  constexpr std::size_t scratchForEachLimb = 10 * sizeof(mp_limb_t); // with some to spare
  if (limbs <= mostOnTheStack) return;
  void* volatile room = ::operator new(static_cast<std::size_t>(limbs) * scratchForEachLimb);
  ::operator delete(room);
}

} // namespace

std::optional<Integer> longResult(LongOp op, const Integer& a, const Integer& b) {
  const mp_size_t m = countLimbs(a);
  const mp_size_t n = countLimbs(b);
  if (m < n) return op == LongOp::Product ? longResult(op, b, a) : std::nullopt;
  if (m == 1) return std::nullopt;
  if (n > 1) requireRoomFor(m + n);
  if (op == LongOp::Product)
    return fromLimbs(m + n, [&](mp_limb_t* to) { mpn_mul(to, limbsOf(a), m, limbsOf(b), n); });

  Integer remainder;
  Integer quotient = fromLimbs(m - n + 1, [&](mp_limb_t* whole) {
    remainder = fromLimbs(
        n, [&](mp_limb_t* rest) { mpn_tdiv_qr(whole, rest, 0, limbsOf(a), m, limbsOf(b), n); });
  });
  return std::move(op == LongOp::Quotient ? quotient : remainder);
}

std::optional<Integer> longFromDigits(std::string_view digits) {
  std::vector<unsigned char> values(digits.begin(), digits.end());
  for (unsigned char& value : values) value -= '0';
  const mp_size_t room = std::ssize(digits) / (GMP_NUMB_BITS / 4) + 2; // a digit needs under 4 bits
  requireRoomFor(room);
  return fromLimbs(room, [&](mp_limb_t* limbs) {
    std::fill(limbs + mpn_set_str(limbs, values.data(), values.size(), 10), limbs + room, 0);
  });
}

std::optional<std::string> longToDigits(const Integer& number) {
  mpz_t view;
  mpz_roinit_n(view, limbsOf(number), countLimbs(number));
  std::string digits(mpz_sizeinbase(view, 10) + 2, '\0');
  requireRoomFor(countLimbs(number));
  digits.resize(std::strlen(mpz_get_str(digits.data(), 10, view)));
  return digits;
}

} // namespace whilec::interpreter
