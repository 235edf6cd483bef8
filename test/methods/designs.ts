/** For each kind, a design's statements that reach its method in the ways that the language allows. */
export const USES = {
  forward: 'in a: u9; in b: s7; out y: rns = wrap(a); out z: rns = wrap(b)',
  multiply: 'in a, b, c: rns; out y: rns = wrap(c - 2 * a * b)',
  reverse: 'in x: rns; out y = x; out d = digits(x)',
  compare: 'in a, b: rns; out less = a < b; out over = b > 50',
  sign: 'in x: rns; out negative = x < 0; out y = sign(x)',
  remainder: 'in x: rns; in m: rns 1..6; out r = x % 23; out q: rns = x / 6; out s = x % m',
  inverse: 'in x: rns; out y: rns = inverse(x)',
};

/** A design for each of the systems. */
export function sourceOf(kind, method, systems) {
  const designs = systems.map(({ moduli, signed }, i) => {
    const name = `${kind}_${method}_${i}`;
    return `system S_${name} { moduli ${moduli.join(', ')}${signed ? '; signed' : ''} }
design ${name} over S_${name} { use ${kind} = ${method}; ${USES[kind]} }`;
  });
  return designs.join('\n');
}
