import type { MethodChoices, MethodKind } from '../design/design';
import { applicableMethods, findMethod } from './catalog';
import type { MethodContext, MethodOfKind, MethodSource } from './method';

/** Resolves a design's `use` statements, and remembers which methods its hardware asked for. */
export class MethodPicker implements MethodSource {
  readonly used = new Map<MethodKind, string>();

  constructor(
    private readonly context: MethodContext,
    private readonly choices: MethodChoices = {},
  ) {}

  pick<Kind extends MethodKind>(kind: Kind): MethodOfKind[Kind] {
    const known = this.used.get(kind);
    const method = (known && findMethod(kind, known)) || this.choose(kind);
    this.used.set(kind, method.name);
    return method;
  }

  requested<Kind extends MethodKind>(kind: Kind): MethodOfKind[Kind] | undefined {
    const name = this.choices[kind];
    if (name === undefined || name === 'auto') return undefined;
    const method = findMethod(kind, name);
    if (!method) throw new RangeError(`there is no ${kind} method named ${name}`);
    return method;
  }

  private choose<Kind extends MethodKind>(kind: Kind): MethodOfKind[Kind] {
    const method = this.requested(kind) ?? applicableMethods(kind, this.context).at(0);
    if (!method) throw new RangeError(`no ${kind} method applies to ${this.context.system.name}`);
    const reason = method.whyNot?.(this.context);
    if (reason) throw new RangeError(`the ${kind} method ${method.name} does not apply: ${reason}`);
    return method;
  }
}
