/** The fixed parts of the HTML report. */

export const STYLE = `
:root { color-scheme: light dark; --line: #8884; --lit: #8882;
  --rns-front: #1f5fd0; --rns-other: #858b95; --rns-current: #c8400a; --rns-binary: #157a4e; }
@media (prefers-color-scheme: dark) {
  :root { --rns-front: #6ea8ff; --rns-current: #ff9357; --rns-binary: #4cc790; }
}
body { font: 14px/1.45 system-ui, sans-serif; max-width: 66rem; margin: 2rem auto; padding: 0 1rem; }
h1 { font-size: 1.5rem; overflow-wrap: anywhere; }
section { overflow-x: auto; }
figure { margin: 1rem 0; }
svg { max-width: 100%; height: auto; }
.front { --mark: var(--rns-front); } .other { --mark: var(--rns-other); }
.current { --mark: var(--rns-current); } .binary { --mark: var(--rns-binary); }
.key { margin-left: 1rem; white-space: nowrap; }
.key::before { content: ''; display: inline-block; box-sizing: border-box; width: .75em; height: .75em;
  margin-right: .4em; border-radius: 50%; background: var(--mark); }
.key.current::before { background: none; border: 2px solid var(--mark); }
.key.binary::before { border-radius: 0; }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
th, td { padding: .25rem .6rem; text-align: left; border-bottom: 1px solid var(--line); }
.number { text-align: right; }
tr:not(.other) > td:first-child { box-shadow: inset 4px 0 var(--mark); }
tr.current { font-weight: 600; }
th button { all: unset; cursor: pointer; white-space: nowrap; }
th button:focus-visible { outline: 2px solid var(--rns-front); }
th[aria-sort=ascending] button::after { content: ' ▲'; }
th[aria-sort=descending] button::after { content: ' ▼'; }
tr.lit { background: var(--lit); }
circle.lit { stroke: currentColor; stroke-width: 3; }
`;

/** Sorts by a heading, and lights a candidate's row and dots together. The page reads well without it. */
export const SCRIPT = `
for (const section of document.querySelectorAll('section')) {
  const headings = [...section.querySelectorAll('th')];
  const body = section.querySelector('tbody');
  headings.forEach((heading, column) => heading.addEventListener('click', () => {
    const sign = heading.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
    for (const other of headings) other.removeAttribute('aria-sort');
    heading.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
    const order = heading.classList.contains('number') ? (a, b) => a - b : new Intl.Collator('en', { numeric: true }).compare;
    body.append(...[...body.rows].sort((one, other) => {
      const [a, b] = [one, other].map((row) => row.cells[column].dataset.key);
      return (a === '') - (b === '') || sign * order(a, b);
    }));
  }));
  section.addEventListener('pointerover', ({ target }) => {
    const id = target.closest('[data-candidate]')?.dataset.candidate;
    for (const mark of section.querySelectorAll('[data-candidate]')) mark.classList.toggle('lit', mark.dataset.candidate === id);
  });
}
`;
