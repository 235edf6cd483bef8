const FOREIGN = 'аеорсухіјѕԁһӏАВЕКМНОРСТУХІЈЅοινΑΒΕΖΗΙΚΜΝΟΡΤΥΧ';
const LATIN = 'aeopcyxijsdhlABEKMHOPCTYXIJSoivABEZHIKMNOPTYX';

/** Replaces the Cyrillic and Greek letters that look like Latin ones. */
export function latinize(word: string): string {
  return word.replace(/[\u0370-\u052f]/g, (letter) => LATIN[FOREIGN.indexOf(letter)] ?? letter);
}

const PASTED = new Map(
  Object.entries({
    '-': '−–—‐‑‒',
    '*': '×·⋅∙∗•',
    '/': '÷∕⁄',
    '<=': '≤⩽',
    '>=': '≥⩾',
    '!=': '≠',
    '=>': '⇒→',
    '..': '…‥',
    '<<': '≪',
    '>>': '≫',
    '&&': '∧',
    '||': '∨',
    '!': '¬',
    '^': 'ˆ',
    ';': '\u037e',
    '': '\u00ad\u200b\u200c\u200d\u200e\u200f\u2060',
  }).flatMap(([plain, pasted]) => [...pasted].map((character) => [character, plain] as const)),
);

/** What a typeset character stands for: a symbol, a space, nothing at all, or undefined if it is not known. */
export function plainForm(character: string): string | undefined {
  if (/\p{Z}/u.test(character)) return ' ';
  const isFullWidth = /[\uff01-\uff5e]/.test(character);
  return isFullWidth ? character.normalize('NFKC') : PASTED.get(character);
}

export function codePointName(character: string): string {
  return `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
}
