/** Every diagnostic's stable code, with what it means. */
export const DIAGNOSTIC_CODES = {
  syntax: 'The text does not follow the grammar.',
  'unexpected-character': 'A character that the language does not use.',
  'invalid-number': 'A malformed integer literal.',
  'limit-exceeded': 'The file is past one of the limits of the compiler.',
} as const;

export type DiagnosticCode = keyof typeof DIAGNOSTIC_CODES;
