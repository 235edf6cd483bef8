import type { Span } from '../source/span';
import type { Names } from './names';
import { comment, withRemark, wrapCode } from './text';

/** Short connections share a line until it is this full. */
const SHORT_CONNECTION = 28;
const PACKED_LINE = 80;

export interface PortDeclaration {
  /** Such as `input wire [3:0] a`. */
  readonly text: string;
  readonly note?: string;
}

/** A module without its name. */
export interface ModuleText {
  readonly summary: string;
  /** Lines that stand just before the `module` keyword. */
  readonly attributes?: readonly string[];
  readonly ports: readonly PortDeclaration[];
  readonly body: readonly string[];
}

export interface LibraryModule {
  readonly name: string;
  readonly lines: readonly string[];
  /** The source of its first instance. */
  readonly span?: Span;
}

/** The inner modules of one design. Equal text is one module. */
export class Library {
  private readonly byText = new Map<string, LibraryModule>();

  /** Libraries of one file share `names`. */
  constructor(
    private readonly designName: string,
    private readonly names: Names,
  ) {}

  get modules(): LibraryModule[] {
    return [...this.byText.values()];
  }

  /** Returns the module's name. Two underscores keep it apart from a design that is called `fir_forward`. */
  add(stem: string, text: ModuleText, span?: Span): string {
    const key = moduleLines('', text).join('\n');
    let module = this.byText.get(key);
    if (!module) {
      const name = this.names.take(`${this.designName}__${stem}`);
      module = { name, lines: moduleLines(name, text), span };
      this.byText.set(key, module);
    }
    return module.name;
  }
}

export function moduleLines(name: string, { summary, attributes = [], ports, body }: ModuleText): string[] {
  return [...comment(summary, 0), ...attributes, `module ${name} (`, ...portLines(ports), ');', ...body, 'endmodule'];
}

/** One line for each port. */
function portLines(ports: readonly PortDeclaration[]): string[] {
  const column = ports.reduce((widest, { text }) => Math.max(widest, text.length + 1), 0);
  return ports.map(({ text, note }, i) => {
    const code = i < ports.length - 1 ? `${text},` : text;
    return note ? withRemark(`  ${code.padEnd(column)}`, note) : `  ${code}`;
  });
}

export function instanceLines(module: string, instance: string, connections: readonly [string, string][]): string[] {
  const ports = connections.map(([port, value]) => `.${port}(${value})`);
  const oneLine = wrapCode(`${module} ${instance} (${ports.join(', ')});`, 1);
  if (oneLine.length === 1) return oneLine;
  const lines: string[] = [];
  ports.forEach((port, i) => {
    const text = i < ports.length - 1 ? `${port},` : port;
    const fits = text.length <= SHORT_CONNECTION && lines.length > 0 && lines[lines.length - 1].length <= PACKED_LINE;
    if (fits) lines[lines.length - 1] += ` ${text}`;
    else lines.push(text);
  });
  return [`  ${module} ${instance} (`, ...lines.flatMap((text) => wrapCode(text, 2)), '  );'];
}
