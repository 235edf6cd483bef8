/** Brackets, prefix operators, powers and blocks inside each other. */
export const MAX_NESTING = 100;

/** The height of an expression's tree, to which every term of `a + b + …` adds one. Recursive walks rely on it. */
export const MAX_EXPRESSION_HEIGHT = 500;

export const MAX_LITERAL_LENGTH = 100_000;
