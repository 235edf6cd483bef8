/** Designs that between them use every operation, cell and kind of timing. */
export const COMBINATIONAL = `
system S { moduli 7, 8, 9, 11; signed }
system U { moduli 13, 16, 15 }
system R { moduli 7, 8, 9; redundant 11, 13 }

design arithmetic over S {
  in a, b: s4
  in c: rns -5..5
  let p = a * b - 3 * c
  out y = p + (a + c) * (b - 1) - 7
  out cube: rns = c ** 3 + c ** 2
  out wrapped = wrap(a ** 7 * 1000 + p)
  out same = a * 2 - a
  out nothing = a * 0 + 4
}
design comparisons over S {
  in a, b: rns s9
  out less = a < b; out more = a > b; out equal = a == b; out most = max(a, b)
  out signum = sign(a); out size = abs(b); out held = clamp(a, -20, 33)
  out natural = b > -1; out logical = !(a < 5) && (b != 3 || a >= b)
}
design unsigned_comparisons over U {
  in a: rns
  in small: rns 0..9
  out positive = a > 0; out sure = a < 5000; out never = a < 0; out far = a == 5000; out below = small < a
}
design selection over U {
  in index: 1..3
  in values: u6[4]
  in pick: bool
  out y = values[index] * 3 + (pick ? values[0] : 100)
  out k = [5, 6, 7, 900][index]
}
design division over S {
  in x: rns s11
  in d: 1..20
  out q = x / 13; out r = x % 13; out rr: rns = x % 10; out half = x >> 1; out by9: rns = x / 9; out by12 = x / 12 + 1
  out sq = x / d; out sr = x % d + 1
}
design channels over U {
  in a, b: u10
  out one = a * b % 13; out two = a * b * a % 208; out spread: rns = a * b % 195; out on = a * b % 16 + 1
}
design plain over S {
  in a: s7
  in b: u5
  in d: 1..9
  out y = binary(3 * a * b - a ** 2 + b ** 3)
  out q = binary(a / 5); out r = binary(a % 5); out sq = binary(a / d); out sr = binary(a % d)
  out m = binary(min(a, b) >> 2)
}
design characteristics over U {
  in x: rns
  in r0: 0..12; in r1: u4; in r2: 0..14
  out d = digits(x); out k = rank(x); out n = normalized_rank(x); out c = core(x); out g = diagonal(x)
  out p = pirlo(x); out i = interval_index(x); out v: rns = inverse(x); out parts = residues(x); out w = U(r0, r1, r2)
}
design redundant_words over R {
  in x: rns
  in pick: bool
  in r0: 0..6; in r1: u3; in r2: 0..8
  out copy: rns = x; out picked: rns = pick ? x : R(r0, r1, r2); out bits = residues(x)
}
design unread over U {
  in a, b: u8
  in c: rns
  out y = binary(a >> 4); out through = b; out one = 1
}`;

/** `timing` is a `pipeline` or an `interface` statement. */
function clocked(suffix: string, timing: string): string {
  return `
design fir_${suffix} over C {
  ${timing}
  in x: s5
  out y = sum([3, -7, 12, -7, 3][i] * delay(x, i) for i in 0..4)
  out echo = x
}
design loops_${suffix} over C {
  ${timing}
  in a, b: s4
  in clear: bool
  reg acc: s11 = -5
  reg other: 0..16 = 3
  next acc = clamp((clear ? 0 : acc) + a * b + other, -1000, 1000)
  next other = (other * 3 + acc) % 17
  out y = acc
  out z: rns = other + delay(acc, 2)
}
design stateless_${suffix} over C {
  ${timing}
  in a: u3
  let unseen = delay(a, 1)
  out y = a; out fixed = 7
}`;
}

const TIMINGS = [
  ['0', 'pipeline 0'],
  ['1', 'pipeline 1; optimize area'],
  ['4', 'pipeline 4'],
  ['30', 'pipeline 30'],
  ['fpga', 'pipeline 2; target fpga'],
  ['stream', 'interface stream'],
  ['stream3', 'interface stream; pipeline 3'],
];

export const CLOCKED = `system C { moduli 15, 16, 17; signed }${TIMINGS.map(([name, timing]) => clocked(name, timing)).join('')}`;
