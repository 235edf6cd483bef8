import type { IToken } from 'chevrotain';
import { isComment } from './lexer';
import * as T from './tokens';
import type { ParsedFile } from './tree';
import { allStatements, expressionsOf, walkExpression } from './walk';

const TIGHT_OPERATORS = [T.Dots, T.SYMBOLS.get('^')];

/** Follows the tokens in order, and knows which neighbours on a line have no space between them. */
export class Spacing {
  /** Tells a minus sign from a subtraction, and a list from an index. */
  private readonly expressionStarts = new Set<number>();
  private openQuestions = 0;

  constructor(file: ParsedFile) {
    for (const expression of allStatements(file.statements).flatMap(expressionsOf)) {
      walkExpression(expression, ({ span }) => this.expressionStarts.add(span.start));
    }
  }

  isTight(left: IToken, right: IToken): boolean {
    if (T.is(right, T.Comma) || T.is(right, T.Semicolon)) return true;
    if (T.is(left, T.OpenBlock) || T.is(right, T.CloseBlock)) return T.isOpener(left) && T.isCloser(right);
    if (T.isOpener(left) || T.isCloser(right)) return true;
    if (isComment(left) || isComment(right)) return false;
    if (TIGHT_OPERATORS.includes(left.tokenType) || TIGHT_OPERATORS.includes(right.tokenType)) return true;
    if (T.is(left, T.Prefix) && this.expressionStarts.has(left.startOffset)) return true;
    if (T.is(right, T.Colon)) return this.openQuestions === 0;
    return (T.is(right, T.OpenParen) || T.is(right, T.OpenBracket)) && !this.expressionStarts.has(right.startOffset);
  }

  pass(token: IToken): void {
    if (T.is(token, T.Question)) this.openQuestions++;
    else if (T.is(token, T.Colon) && this.openQuestions > 0) this.openQuestions--;
  }
}
