import fc from 'fast-check';
import { expect, test } from 'vitest';
import { format } from '../../server/src/syntax/format';
import { parse, parseExpression } from '../../server/src/syntax/parser';
import { bodyOf, childrenOf, expressionsOf } from '../../server/src/syntax/walk';
import { damaged, fuzzSettings, validFile } from './texts';

const isInside = (inner, outer) => outer.start <= inner.start && inner.start <= inner.end && inner.end <= outer.end;
const expressionFits = (node, outer) =>
  isInside(node.span, outer) && childrenOf(node).every((child) => expressionFits(child, node.span));
const statementFits = (node, outer) =>
  isInside(node.span, outer) &&
  expressionsOf(node).every((child) => expressionFits(child, node.span)) &&
  bodyOf(node).every((child) => statementFits(child, node.span));

function meaning(text) {
  const withoutPlaces = (key, value) =>
    /span$/i.test(key) ? undefined : typeof value === 'bigint' ? `${value}` : value;
  return JSON.stringify(parse(text).statements, withoutPlaces);
}

function checkFormatting(text) {
  const formatted = format(text);
  expect(formatted.replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
  expect(formatted.startsWith('\ufeff')).toBe(text.startsWith('\ufeff'));
  expect(meaning(formatted)).toBe(meaning(text));
  expect(format(formatted)).toBe(formatted);
}

test('a valid file parses, and formatting keeps its text and meaning and is a fixed point', () => {
  const property = fc.property(validFile, (text) => {
    expect(parse(text).diagnostics).toEqual([]);
    checkFormatting(text);
  });
  fc.assert(property, fuzzSettings(300));
});

test('a damaged file gives a tree of nested spans, and a diagnostic wherever something was not read', () => {
  const property = fc.property(damaged(validFile), (text) => {
    const { statements, diagnostics } = parse(text);
    const whole = { start: 0, end: text.length };
    expect(statements.every((statement) => statementFits(statement, whole))).toBe(true);
    expect(diagnostics.every(({ span, help }) => isInside(span, whole) && help !== '')).toBe(true);
    expect(expressionFits(parseExpression(text).expression, whole)).toBe(true);
    if (diagnostics.length > 0) return;
    expect(meaning(text)).not.toContain('"kind":"error"');
    checkFormatting(text);
  });
  fc.assert(property, fuzzSettings(1000));
});
