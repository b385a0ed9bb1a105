/** Seeded random numbers, each below the one that is given. */
export function generator(seed) {
  return (below) =>
    Math.floor(((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32) * below);
}
