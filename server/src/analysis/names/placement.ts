import type { Statement } from '../../syntax/tree';
import type { Block } from '../context';
import { error, type Reporter } from '../reporter';

type Kind = Statement['kind'];

const ANYWHERE: readonly Kind[] = ['const', 'fn', 'eval', 'assert', 'error'];
const HOMES: Record<Block['kind'], readonly Kind[]> = {
  file: ['system', 'design'],
  system: ['moduli', 'redundant', 'signed', 'range', 'detects', 'corrects'],
  design: ['in', 'out', 'let', 'reg', 'next', 'pipeline', 'interface', 'use', 'optimize', 'target', 'test'],
};
const ONCE: readonly Kind[] = [
  'moduli',
  'signed',
  'range',
  'detects',
  'corrects',
  'pipeline',
  'interface',
  'optimize',
  'target',
];
const PLACES = { file: 'at the top level of the file', system: 'in a `system`', design: 'in a `design`' };

/** The statements that have a meaning in this kind of block. The rest are reported. */
export function placedStatements(
  statements: readonly Statement[],
  block: Block['kind'],
  reporter: Reporter,
): Statement[] {
  const settings = new Map<string, Statement>();
  return statements.filter((statement) => {
    if (!ANYWHERE.includes(statement.kind) && !HOMES[block].includes(statement.kind)) {
      reportMisplaced(statement, block, reporter);
      return false;
    }
    const setting = settingOf(statement);
    if (setting === undefined) return true;
    const first = settings.get(setting);
    if (first) {
      const related = [{ span: first.span, message: 'first given here' }];
      reporter.report(
        error('duplicate-statement', statement.span, `\`${setting}\` is given twice`, 'keep one of them', { related }),
      );
    } else settings.set(setting, statement);
    return !first;
  });
}

/** What a block may say only once. */
function settingOf(statement: Statement): string | undefined {
  if (statement.kind === 'use' && statement.methodKind.text) return `use ${statement.methodKind.text}`;
  if (statement.kind === 'next' && statement.name.text) return `next ${statement.name.text}`;
  if (statement.kind === 'redundant' && statement.auto) return 'redundant auto';
  return ONCE.includes(statement.kind) ? statement.kind : undefined;
}

function reportMisplaced({ kind, span }: Statement, block: Block['kind'], reporter: Reporter): void {
  const keyword = { start: span.start, end: Math.min(span.end, span.start + kind.length) };
  if (kind === 'import') {
    const help = 'copy the declarations into this file';
    return reporter.report(error('not-supported', keyword, '`import` is reserved, and has no meaning', help));
  }
  if (reporter.hasErrorIn(span)) return;
  const home = PLACES[HOMES.file.includes(kind) ? 'file' : HOMES.system.includes(kind) ? 'system' : 'design'];
  const message = `\`${kind}\` belongs ${home}, not ${PLACES[block]}`;
  if (kind !== 'let') return reporter.report(error('misplaced-statement', keyword, message, 'move it there'));
  const fixes = [{ title: 'Change to `const`', edits: [{ span: keyword, text: 'const' }] }];
  reporter.report(error('misplaced-statement', keyword, message, 'outside a design, use `const`', { fixes }));
}
