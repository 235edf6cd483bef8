import { createToken, Lexer, type IToken, type TokenType } from 'chevrotain';
import type { Span } from '../source/span';

function category(name: string, categories: TokenType[] = []): TokenType {
  return createToken({ name, pattern: Lexer.NA, categories });
}

/** Chevrotain drops a pattern's `u` flag, so patterns with Unicode classes are matched here. */
function unicodeToken(name: string, pattern: RegExp, firstCharacters: (string | number)[]): TokenType {
  const match = (text: string, offset: number): RegExpExecArray | null => {
    pattern.lastIndex = offset;
    return pattern.exec(text);
  };
  return createToken({ name, pattern: match, line_breaks: false, start_chars_hint: firstCharacters });
}

const LATIN_LETTERS = [...'_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ'];
/** Past Latin-1, Chevrotain looks a first character up by its block of 255, so a sample of each block will do. */
const BEYOND_ASCII = Array.from({ length: 638 }, (_, i) => (i < 128 ? 128 + i : (i - 126) * 128));

export const Space = createToken({ name: 'Space', pattern: /[ \t\f\v\ufeff]+/, group: Lexer.SKIPPED });
export const LineEnd = createToken({ name: 'LineEnd', pattern: /\r\n?|\n/ });
export const LineComment = unicodeToken('LineComment', /(?:\/\/|#)[^\r\n]*/y, ['/', '#']);
export const BlockComment = unicodeToken('BlockComment', /\/\*[^]*?(?:\*\/|$)/y, ['/']);
export const Word = unicodeToken('Word', /(?:[A-Za-z_]|(?!ⁿ)\p{L})(?:\w|(?!ⁿ)[\p{L}\p{M}\p{Nd}]){0,9999}/uy, [
  ...LATIN_LETTERS,
  ...BEYOND_ASCII,
]);
/** Takes in whatever is glued to the digits, so that `12ab` and `1.5` are each one mistake. */
export const Integer = unicodeToken(
  'Integer',
  /(?:\d|'(?=[sS]?[bodhBODH][\da-fA-F]))(?:[\w'’\u0400-\u04ff]+|\.(?=\d)){0,99}/y,
  [..."0123456789'"],
);
/** Without its closing quote, a title stops short of the brace that opens the test. */
export const Title = unicodeToken(
  'Title',
  /"(?:[^"\\\r\n]|\\[^\r\n]){0,999}"|[“„«][^\r\n“”»]{0,999}[“”»]|"[^\r\n{]*/y,
  [...'"“„«'],
);

/** A `;`, or a line end that ends a statement. */
export const End = category('End');
/** A character that has been reported already. */
export const Invalid = category('Invalid');
export const Infix = category('Infix');
export const Prefix = category('Prefix');
export const Power = category('Power');
export const Truth = category('Truth');
/** The braces of `{7, 8, 9}`, as against those of a block. */
export const OpenSet = category('OpenSet');
export const CloseSet = category('CloseSet');

const symbols = new Map<string, TokenType>();
export const SYMBOLS: ReadonlyMap<string, TokenType> = symbols;

function symbol(text: string, categories: TokenType[] = []): TokenType {
  const type = createToken({ name: `'${text}'`, label: text, pattern: text, categories });
  symbols.set(text, type);
  return type;
}

for (const text of ['*', '/', '%', '<<', '>>', '<', '<=', '>', '>=', '==', '!=', '&&', '||']) symbol(text, [Infix]);
for (const text of ['+', '-']) symbol(text, [Infix, Prefix]);
for (const text of ['**', '^']) symbol(text, [Power]);
export const Not = symbol('!', [Prefix]);
export const Arrow = symbol('=>');
export const Equals = symbol('=');
export const Dots = symbol('..');
export const Question = symbol('?');
export const Colon = symbol(':');
export const Comma = symbol(',');
export const Semicolon = symbol(';', [End]);
export const OpenParen = symbol('(');
export const CloseParen = symbol(')');
export const OpenBracket = symbol('[');
export const CloseBracket = symbol(']');
export const OpenBlock = symbol('{');
export const CloseBlock = symbol('}');

// prettier-ignore
export const STATEMENT_KEYWORDS = [
  'const', 'fn', 'system', 'design', 'eval', 'assert', 'import',
  'moduli', 'signed', 'range', 'redundant', 'detects', 'corrects',
  'in', 'out', 'let', 'reg', 'next', 'pipeline', 'interface', 'use', 'optimize', 'target', 'test',
] as const;
const INNER_KEYWORDS = ['over', 'for', 'rns', 'auto', 'trusted'] as const;
export type StatementKeyword = (typeof STATEMENT_KEYWORDS)[number];
type Keyword = StatementKeyword | (typeof INNER_KEYWORDS)[number];

export const StatementWord = category('StatementWord');

/** Every keyword but `true` and `false` is also a word, so it can be a name wherever a name is expected. */
export const KEYWORD = Object.fromEntries([
  ...STATEMENT_KEYWORDS.map((text) => [text, category(text, [Word, StatementWord])]),
  ...INNER_KEYWORDS.map((text) => [text, category(text, [Word])]),
]) as Record<Keyword, TokenType>;

export const KEYWORDS: ReadonlyMap<string, TokenType> = new Map([
  ...Object.entries(KEYWORD),
  ['true', category('true', [Truth])],
  ['false', category('false', [Truth])],
]);

const longestFirst = [...symbols].sort(([a], [b]) => b.length - a.length).map(([, type]) => type);
export const LEXED_TOKENS = [Space, LineEnd, LineComment, BlockComment, Word, Integer, Title, ...longestFirst];
export const ALL_TOKENS = [...LEXED_TOKENS, ...KEYWORDS.values(), End, Invalid, OpenSet, CloseSet];

export function makeToken(tokenType: TokenType, startOffset: number, image: string): IToken {
  return { image, startOffset, tokenTypeIdx: tokenType.tokenTypeIdx ?? 0, tokenType };
}

export function retype(token: IToken, tokenType: TokenType): void {
  token.tokenType = tokenType;
  token.tokenTypeIdx = tokenType.tokenTypeIdx ?? 0;
}

/** True for the type itself and for its categories; false past either end of the tokens. */
export function is(token: IToken | undefined, type: TokenType): boolean {
  return token !== undefined && (token.tokenType === type || token.tokenType.CATEGORIES?.includes(type) === true);
}

export function endOf(token: IToken): number {
  return token.startOffset + token.image.length;
}

export function spanOf(token: IToken): Span {
  return { start: token.startOffset, end: endOf(token) };
}

export function isOpener({ tokenType }: IToken): boolean {
  return [OpenParen, OpenBracket, OpenSet, OpenBlock].includes(tokenType);
}

export function isCloser({ tokenType }: IToken): boolean {
  return [CloseParen, CloseBracket, CloseSet, CloseBlock].includes(tokenType);
}
