export const ADDER = `system S {
  moduli 7, 8, 9
}

design adder over S {
  in a, b: u4
  out y = a + b

  test "small" {
    a = 1, b = 2 => y = 3
  }
}
`;

/** The adder with a second test, whose second row, on line 15, is wrong. */
export const WRONG_TEST = ADDER.replace(
  /\}\n$/,
  '\n  test "wrong" {\n    a = 1, b = 1 => y = 2\n    a = 2, b = 2 => y = 5\n  }\n}\n',
);

export const OVERFLOWING = ADDER.replace('u4', 'u9');

export const TWO_DESIGNS = `${ADDER}
design total over S {
  interface stream
  pipeline 2
  in x: u4
  reg sum: 0..99 = 0
  let now = assume(sum + x, 0..99)
  next sum = now
  out y: rns = now
}
`;
