/** Gauss–Legendre quadrature. The nodes are found by Newton's method, as in Press and others, Numerical Recipes, 4.6. */

/** The nodes of a rule on the interval from 0 to 1, and their weights. */
export interface QuadratureRule {
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
}

/** Newton's method doubles the digits in each step, so these are more than enough from the first guess. */
const NEWTON_STEPS = 6;

const rules: QuadratureRule[] = [];

/** Returns the Legendre polynomial of a degree, and its derivative. */
function legendre(degree: number, x: number): [value: number, slope: number] {
  let [value, lower] = [x, 1];
  for (let n = 2; n <= degree; n++) [value, lower] = [((2 * n - 1) * x * value - (n - 1) * lower) / n, value];
  return [value, (degree * (x * value - lower)) / (x * x - 1)];
}

/** Returns the rule with `count` nodes, which is exact for polynomials of a degree below 2 × `count`. */
export function gaussRule(count: number): QuadratureRule {
  if (rules[count]) return rules[count];
  const roots = Array.from({ length: count }, (_, i) => {
    let x = -Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    for (let step = 0; step < NEWTON_STEPS; step++) {
      const [value, slope] = legendre(count, x);
      x -= value / slope;
    }
    return x;
  });
  const weights = roots.map((x) => 1 / ((1 - x * x) * legendre(count, x)[1] ** 2));
  return (rules[count] = { nodes: roots.map((x) => (1 + x) / 2), weights });
}
