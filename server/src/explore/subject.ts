import { analyze } from '../analysis/analyze';
import type { Analysis, Overrides } from '../analysis/result';
import type { Design } from '../design/design';
import type { System } from '../design/system';
import type { Edit } from '../source/diagnostic';
import { applyEdits } from '../syntax/format';
import type { DesignStatement } from '../syntax/tree';
import { CannotExplore } from './exploration';
import { ModuliSets } from './moduli-sets';
import { settingEdits, systemEdits, type Settings } from './source-edits';

/** The design over some moduli, and the edits that give its system those. */
export interface Version {
  readonly design: Design;
  readonly edits: readonly Edit[];
}

/** The design that is explored, in its file. */
export class Subject {
  readonly design: Design;
  readonly sets: ModuliSets;
  private readonly analysis: Analysis;
  private readonly source: DesignStatement;
  /** Without the overrides. */
  private readonly written: Settings;

  constructor(
    readonly text: string,
    name: string,
    private readonly overrides: Overrides = {},
  ) {
    this.analysis = analyze(text, overrides);
    this.design = designNamed(this.analysis, name);
    this.source = this.analysis.file.statements.find(
      ({ span }) => span.start === this.design.span.start,
    ) as DesignStatement;
    this.sets = new ModuliSets(this.analysis, this.design);
    this.written = { ...this.design, ...writtenChoices(this.source) };
  }

  /** The design over other moduli, or the error that they would bring into the file. */
  over(system: System): Version | string {
    const edits = systemEdits(this.text, this.sets.blueprint.source, system);
    const analysis = analyze(applyEdits(this.text, edits), this.overrides);
    const known = new Set(errorsOf(this.analysis));
    const error = errorsOf(analysis).find((message) => !known.has(message));
    return error ?? { design: designNamed(analysis, this.design.name), edits };
  }

  editsFor({ edits }: Pick<Version, 'edits'>, settings: Settings): Edit[] {
    const all = [...edits, ...settingEdits(this.text, this.source, this.written, settings)];
    return all.sort((a, b) => a.span.start - b.span.start);
  }
}

export function designNamed(analysis: Analysis, name: string): Design {
  const design = analysis.designs.find((candidate) => candidate.name === name);
  if (design) return design;
  const isDeclared = analysis.file.statements.some((item) => item.kind === 'design' && item.name.text === name);
  const reason = errorsOf(analysis).at(0) ?? 'it has no outputs';
  throw new CannotExplore(isDeclared ? `${name} cannot be built: ${reason}` : `there is no design ${name}`);
}

function errorsOf({ diagnostics }: Analysis): string[] {
  return diagnostics.filter(({ severity }) => severity === 'error').map(({ message }) => message);
}

function writtenChoices({ body }: DesignStatement): Omit<Settings, 'pipeline'> {
  const says = (kind: string, choice: string): boolean =>
    body.some((statement) => statement.kind === kind && 'choice' in statement && statement.choice.text === choice);
  const uses = body.flatMap((statement) =>
    statement.kind === 'use' && statement.method.text !== 'auto'
      ? [[statement.methodKind.text, statement.method.text]]
      : [],
  );
  return {
    goal: says('optimize', 'area') ? 'area' : 'speed',
    target: says('target', 'fpga') ? 'fpga' : 'asic',
    methods: Object.fromEntries(uses),
  };
}
