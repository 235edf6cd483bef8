import type { Name } from '../../syntax/tree';
import type { Binding } from './binding';

export interface Call {
  readonly name: Name;
  readonly target: Binding;
}

/** The calls that close a cycle of functions. It keeps its own stack, as a chain of calls can be any length. */
export function recursiveCalls(callsOf: ReadonlyMap<Binding, readonly Call[]>): Call[] {
  const closing: Call[] = [];
  const states = new Map<Binding, 'open' | 'closed'>();
  for (const root of callsOf.keys()) {
    const stack = states.has(root) ? [] : [{ caller: root, next: 0 }];
    for (let frame = stack.at(-1); frame; frame = stack.at(-1)) {
      const call = callsOf.get(frame.caller)?.at(frame.next++);
      states.set(frame.caller, call ? 'open' : 'closed');
      if (!call) stack.pop();
      else if (states.get(call.target) === 'open') closing.push(call);
      else if (!states.has(call.target)) stack.push({ caller: call.target, next: 0 });
    }
  }
  return closing;
}
