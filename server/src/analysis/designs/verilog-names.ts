import type { System } from '../../design/system';
import { pinsOf } from '../../design/pins';
import { CONTROL_PORTS, isVerilogIdentifier, isVerilogKeyword } from '../../design/verilog-keywords';
import { latinize } from '../../syntax/look-alikes';
import type { DesignStatement, Name } from '../../syntax/tree';
import type { Context } from '../context';
import { replaceAll } from '../edits';
import { error, warning } from '../reporter';
import type { PortGroup } from './ports';

export function checkPortNames(
  cx: Context,
  design: DesignStatement,
  groups: readonly PortGroup[],
  system: System,
): void {
  const owners = new Map<string, Name>();
  const inOrder = groups.toSorted((a, b) => a.name.span.start - b.name.span.start);
  for (const { name, ports } of inOrder) {
    cx.budget.spend(ports.length * (ports[0]?.domain === 'residue' ? system.moduli.length : 1), name.span);
    const pins = ports.flatMap((port) => pinsOf(port, system).map((pin) => pin.name));
    const taken = pins.find((pin) => (owners.get(pin)?.text ?? name.text) !== name.text);
    const problem = taken
      ? `\`${name.text}\` and \`${owners.get(taken)?.text}\` both make a Verilog port named \`${taken}\``
      : pins.map(portProblem).find(Boolean);
    if (problem) reportName(cx, name, problem, 'port');
    else if (pins.includes(design.name.text)) reportName(cx, name, sameAsModule(design.name.text), 'port', warning);
    else if (!isVerilogIdentifier(name.text) && !cx.reporter.hasErrorIn(design.span))
      reportName(cx, name, notLatin(name), 'port');
    for (const pin of pins) owners.set(pin, name);
  }
}

/** Each design becomes a module and files of its name, and file names ignore case on Windows and macOS. */
export function checkDesignNames(cx: Context, designs: readonly DesignStatement[]): void {
  const owners = new Map<string, string>();
  for (const { name } of designs) {
    const files = [name.text.toLowerCase(), `${name.text.toLowerCase()}_tb`];
    const rival = files.map((file) => owners.get(file)).find((owner) => owner !== undefined && owner !== name.text);
    if (name.text === '') continue;
    if (!isVerilogIdentifier(name.text)) reportName(cx, name, notLatin(name), 'design');
    else if (isVerilogKeyword(name.text)) reportName(cx, name, reserved(name.text), 'design');
    else if (CONTROL_PORTS.includes(name.text)) reportName(cx, name, generated(name.text), 'design');
    else if (rival)
      reportName(cx, name, `the designs \`${rival}\` and \`${name.text}\` would write the same file`, 'design');
    for (const file of files) owners.set(file, name.text);
  }
}

function portProblem(pin: string): string | undefined {
  if (isVerilogKeyword(pin)) return reserved(pin);

  return CONTROL_PORTS.includes(pin) ? generated(pin) : undefined;
}

function reserved(name: string): string {
  return `\`${name}\` is a reserved word of Verilog or SystemVerilog`;
}

function generated(name: string): string {
  return `\`${name}\` is the name of a port that the compiler adds to clocked designs`;
}

function sameAsModule(name: string): string {
  return `the port \`${name}\` has the name of its module, which Verilator refuses in a top module`;
}

function notLatin({ text }: Name): string {
  return `\`${text}\` becomes a name in Verilog, which takes only Latin letters, digits and \`_\``;
}

function reportName(cx: Context, name: Name, message: string, noun: 'port' | 'design', create = error): void {
  const binding = cx.names.bindingOf(name);
  const latin = latinize(name.text);
  const better = latin === name.text ? `${name.text}_${noun === 'design' ? 'top' : binding?.kind}` : latin;
  const spans = [name.span, ...(binding?.references ?? [])];
  const fixes = isVerilogIdentifier(better) ? [replaceAll(`Rename to \`${better}\``, spans, better)] : [];
  cx.report(create('invalid-verilog-name', name.span, message, `rename the ${noun}`, { fixes }));
}
