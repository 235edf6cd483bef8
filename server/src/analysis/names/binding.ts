import { touches, type Span } from '../../source/span';
import type { Statement } from '../../syntax/tree';
import type { DefinitionKind } from '../result';

/** One declared name. */
export interface Binding {
  readonly name: string;
  readonly kind: DefinitionKind;
  readonly span: Span;
  readonly scope: Span;
  /** Absent for a parameter or a loop variable. */
  readonly statement?: Statement;
  readonly references: Span[];
  /** Its value is read. Being named in a test row or a `next` is not a use. */
  isUsed: boolean;
}

export function isCallable(binding: Binding): boolean {
  return binding.kind === 'fn' || binding.kind === 'system';
}

export class Scope {
  readonly bindings = new Map<string, Binding>();
  private readonly children: Scope[] = [];

  constructor(
    readonly span: Span,
    readonly parent?: Scope,
  ) {}

  createChild(span: Span): Scope {
    const child = new Scope(span, this);
    this.children.push(child);
    return child;
  }

  /** The innermost binding of a name that `accepts` takes. */
  find(name: string, accepts: (binding: Binding) => boolean = () => true): Binding | undefined {
    const binding = this.bindings.get(name);
    return binding && accepts(binding) ? binding : this.parent?.find(name, accepts);
  }

  visible(): Binding[] {
    return [...this.bindings.values(), ...(this.parent?.visible() ?? [])];
  }

  innermostAt(offset: number): Scope {
    return this.children.find((child) => touches(child.span, offset))?.innermostAt(offset) ?? this;
  }
}
