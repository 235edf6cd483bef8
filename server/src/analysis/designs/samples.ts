import type { Port, PortValue, Sample } from '../../design/design';
import type { System } from '../../design/system';
import { includes } from '../../math/interval';
import type { Span } from '../../source/span';
import type { Assignment, TestRow } from '../../syntax/tree';
import type { Context } from '../context';
import { evaluateOperand } from '../evaluate';
import { definedValue, expectConstant } from '../expect';
import { checkSameSystem } from '../operations/conversion';
import { fromResidues } from '../builtins/tuples';
import { reject, Rejection, required } from '../reporter';
import { allDefined, type Operand, type Value } from '../values';
import { series, showInterval, showNumber, showShape } from '../wording';
import type { PortGroup } from './ports';

/** Turns the rows of a design's tests into samples. */
export class SampleReader {
  private readonly groups: ReadonlyMap<string, PortGroup>;

  constructor(
    private readonly cx: Context,
    private readonly system: System,
    private readonly inputs: readonly PortGroup[],
    private readonly outputs: readonly PortGroup[],
  ) {
    this.groups = new Map([...inputs, ...outputs].map((group) => [group.name.text, group]));
  }

  read(row: TestRow): Sample {
    const { cx, inputs, outputs } = this;
    cx.budget.spend(inputs.length + outputs.length, row.span);
    const [given, expected] = [this.readSide(row.inputs, 'in'), this.readSide(row.outputs, 'out')];
    if (!given || !expected || cx.reporter.hasErrorIn(row.span)) throw new Rejection();
    const missing = inputs.map(({ name }) => name.text).filter((name) => !given.has(name));
    if (missing.length > 0) {
      reject(
        'invalid-test-row',
        row.span,
        `this row gives no value for ${series(missing, 'and')}`,
        'every row names every input',
      );
    }
    cx.budget.spend(outputs.reduce((total, { ports }) => total + ports.length, 0) >> 3, row.span);
    return {
      span: row.span,
      inputs: inputs.flatMap(({ name }) => required(given.get(name.text))),
      expected: outputs.flatMap(
        ({ name, ports }): (PortValue | undefined)[] => expected.get(name.text) ?? ports.map(() => undefined),
      ),
    };
  }

  /** The values on one side of `=>`, by name; undefined if any has an error. */
  private readSide(assignments: readonly Assignment[], side: 'in' | 'out'): Map<string, PortValue[]> | undefined {
    const values = new Map<string, PortValue[]>();
    const results = assignments.map(({ name, value }) =>
      this.cx.attempt(() => {
        const operand = evaluateOperand(this.cx, value);
        if (required(this.cx.names.bindingOf(name)).kind !== side) {
          const message = `\`${name.text}\` is an ${side === 'in' ? 'output' : 'input'}`;
          reject('invalid-test-row', name.span, message, 'inputs go before `=>`, and outputs after it');
        }
        if (values.has(name.text))
          reject('invalid-test-row', name.span, `this row names \`${name.text}\` twice`, 'keep one of them');
        const { shape, ports } = required(this.groups.get(name.text));
        const parts = splitByShape(name.text, shape, operand, ports[0]?.domain === 'residue');
        return values.set(
          name.text,
          parts.map((part, i) => this.portValue(ports[i], part, side)),
        );
      }),
    );
    return allDefined(results) ? values : undefined;
  }

  private portValue(port: Port, operand: Operand, side: 'in' | 'out'): PortValue {
    const { span } = operand;
    const value = operand.value.kind === 'list' ? fromResidues(this.cx, this.system, [operand], span) : operand.value;
    const constant = expectConstant({ value, span }, 'a value in a test');
    checkSameSystem(constant, this.system, span);
    if (port.domain === 'residue' && constant.faulty && constant.word) return constant.word;
    const integer = definedValue(constant, span);
    if (side === 'in' && !includes(port.interval, integer)) rejectOutside(port, integer, span);
    return integer;
  }
}

/** One part for each port. A residue port takes a list too, as its word. */
function splitByShape(name: string, shape: Value, { value, span }: Operand, isResidue: boolean): Operand[] {
  if (shape.kind !== 'list' && (value.kind !== 'list' || isResidue)) return [{ value, span }];
  if (shape.kind === 'list' && value.kind === 'list' && shape.elements.length === value.elements.length) {
    return shape.elements.flatMap((element, i) =>
      splitByShape(`${name}[${i}]`, element, { value: value.elements[i], span }, isResidue),
    );
  }
  const message = `\`${name}\` is ${showShape(shape)}, but this is ${showShape(value)}`;
  return reject('shape-mismatch', span, message, 'an array takes a list with a value for each element');
}

function rejectOutside(port: Port, value: bigint, span: Span): never {
  const message = `\`${port.name}\` holds ${showInterval(port.interval)}, but is given ${showNumber(value)}`;
  return reject('invalid-test-row', span, message, "use a value of the input's type, or widen the type");
}
