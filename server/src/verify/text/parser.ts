import { ExpressionParser } from './expression-parser';
import { UnreadableVerilog } from './syntax';
import type { CaseRow, Driver, Expression, Instance, Module, Transfer, Vector } from './syntax';

/** Reads the modules of a file. It refuses whatever it is not sure to read as Verilog does. */
export function parseVerilog(text: string): Map<string, Module> {
  const modules = new Parser(text).file();
  for (const module of modules.values()) connectInstances(module, modules);
  return modules;
}

class Parser extends ExpressionParser {
  private vectors = new Map<string, Vector>();

  file(): Map<string, Module> {
    const modules = new Map<string, Module>();
    while (this.token !== '') {
      const { offset } = this;
      const module = this.module();
      if (modules.has(module.name)) throw new UnreadableVerilog(`there are two modules ${module.name}`, offset);
      modules.set(module.name, module);
    }
    return modules;
  }

  private module(): Module {
    this.expect('module');
    const name = this.name();
    const instances: Instance[] = [];
    this.vectors = new Map();
    this.expect('(');
    if (this.token !== ')')
      do this.port();
      while (this.accept(','));
    this.expect(')', ';');
    while (!this.accept('endmodule')) {
      if (this.token === 'wire' || this.token === 'reg') this.declaration();
      else if (this.accept('assign')) this.assignment('wire');
      else if (this.accept('always')) this.always();
      else instances.push(this.instance());
    }
    return { name, vectors: this.vectors, instances };
  }

  private port(): void {
    const direction = this.token;
    if (direction !== 'input' && direction !== 'output') this.unexpected('a port');
    this.advance();
    const vector = this.declare(direction);
    if (direction === 'input') drive(vector, 'wire', { kind: 'port' }, vector.offset);
  }

  private declare(direction?: Vector['direction']): Vector {
    const { token: type, offset } = this;
    if (type !== 'wire' && type !== 'reg') this.unexpected('`wire` or `reg`');
    this.advance();
    const signed = this.accept('signed');
    const range = this.range() ?? { high: 0, low: 0 };
    const vector: Vector = { name: this.name(), range, type, direction, signed, offset };
    if (this.vectors.has(vector.name)) throw new UnreadableVerilog(`${vector.name} is declared twice`, offset);
    this.vectors.set(vector.name, vector);
    return vector;
  }

  private declaration(): void {
    const vector = this.declare();
    if (this.accept('=')) drive(vector, 'wire', { kind: 'value', value: this.expression() }, vector.offset);
    this.expect(';');
  }

  private target(): Vector {
    const vector = this.vectors.get(this.token) ?? this.unexpected('a declared name');
    this.advance();
    return vector;
  }

  private valueAfter(sign: string): Expression {
    this.expect(sign);
    const value = this.expression();
    this.expect(';');
    return value;
  }

  private assignment(type: Vector['type']): Vector {
    const { offset } = this;
    const vector = this.target();
    return drive(vector, type, { kind: 'value', value: this.valueAfter('=') }, offset);
  }

  private always(): void {
    this.expect('@');
    if (this.accept('*')) return this.combinational();
    this.expect('(', 'posedge', 'clk', ')');
    this.clocked([], new Map());
  }

  /** Each reg is assigned once and before it is read, so the block holds no state. */
  private combinational(): void {
    this.expect('begin');
    this.reads.clear();
    while (!this.accept('end')) {
      const { name, offset } = this.token === 'case' ? this.table() : this.assignment('reg');
      if (this.reads.has(name)) throw new UnreadableVerilog(`${name} is read before it is assigned`, offset);
    }
  }

  private table(): Vector {
    const { offset } = this;
    this.expect('case', '(');
    const address = this.expression();
    this.expect(')');
    const rows: CaseRow[] = [];
    let vector: Vector | undefined;
    do {
      const label = this.accept('default') ? undefined : this.expression();
      this.expect(':');
      if (vector) this.expect(vector.name);
      vector ??= this.target();
      rows.push({ label, value: this.valueAfter('=') });
    } while (!this.accept('endcase'));
    return drive(vector, 'reg', { kind: 'case', address, rows }, offset);
  }

  private clocked(conditions: readonly Expression[], registers: Map<Vector, Transfer[]>): void {
    const inner = (...more: Expression[]): void => this.nested(() => this.clocked([...conditions, ...more], registers));
    const { offset } = this;
    if (this.accept('begin')) {
      while (!this.accept('end')) inner();
    } else if (this.accept('if')) {
      this.expect('(');
      const condition = this.expression();
      this.expect(')');
      inner(condition);
      if (this.accept('else')) inner({ kind: 'unary', operator: '!', operand: condition });
    } else {
      const vector = this.target();
      const transfers = registers.get(vector) ?? [];
      if (transfers.length === 0)
        registers.set(drive(vector, 'reg', { kind: 'clocked', transfers }, offset), transfers);
      transfers.push({ value: this.valueAfter('<='), conditions });
    }
  }

  private instance(): Instance {
    const { offset } = this;
    const module = this.name();
    const connections = new Map<string, Expression>();
    this.name();
    this.expect('(');
    do {
      this.expect('.');
      if (connections.has(this.token)) this.unexpected('another port');
      const port = this.name();
      this.expect('(');
      connections.set(port, this.expression());
      this.expect(')');
    } while (this.accept(','));
    this.expect(')', ';');
    return { module, connections, offset };
  }
}

function drive(vector: Vector, type: Vector['type'], driver: Driver, offset: number): Vector {
  if (vector.driver) throw new UnreadableVerilog(`${vector.name} has two drivers`, offset);
  if (vector.type !== type) throw new UnreadableVerilog(`${vector.name} must be a ${type}`, offset);
  return Object.assign(vector, { driver, offset });
}

function connectInstances({ instances, vectors }: Module, modules: ReadonlyMap<string, Module>): void {
  for (const instance of instances) {
    const { module, connections, offset } = instance;
    const inner = modules.get(module);
    if (!inner) throw new UnreadableVerilog(`there is no module ${module}`, offset);
    for (const [port, value] of connections) {
      const direction = inner.vectors.get(port)?.direction;
      if (!direction) throw new UnreadableVerilog(`${module} has no port ${port}`, offset);
      if (direction === 'input') continue;
      const vector = value.kind === 'name' && !value.range && vectors.get(value.name);
      if (!vector) throw new UnreadableVerilog(`the output ${port} must drive a whole wire`, offset);
      drive(vector, 'wire', { kind: 'instance', instance }, offset);
    }
  }
}
