// factorial.while, statement for statement.
#include <gmp.h>

int main(void) {
  long n = 0;
  mpz_t product;
  if (gmp_scanf("%ld", &n) != 1) return 1;
  mpz_init_set_si(product, 1);
  for (long i = 2; i <= n; ++i) mpz_mul_si(product, product, i);
  gmp_printf("%Zd\n", product);
}
