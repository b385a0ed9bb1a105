// fibonacci.while, statement for statement.
#include <gmp.h>

int main(void) {
  long n = 0;
  mpz_t before;
  mpz_t now;
  mpz_t old;
  if (gmp_scanf("%ld", &n) != 1) return 1;
  mpz_init_set_si(before, 1);
  mpz_inits(now, old, NULL);
  for (; n > 0; --n) {
    mpz_set(old, now);
    mpz_add(now, before, now);
    mpz_set(before, old);
  }
  gmp_printf("%Zd\n", now);
}
