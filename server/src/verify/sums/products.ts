import type { Operand } from '../../circuit/bits';
import type { Bit, Cell } from '../../circuit/netlist';
import { encloses, isSigned, multiply, signedBits, unsignedBits } from '../../math/interval';
import { tablesOf } from '../gates/cells';
import type { Drivers } from '../gates/diagrams';
import { buildTable, type Choices } from '../gates/truth-table';
import { need } from '../no-proof';
import type { Facts } from './facts';
import { Form } from './form';
import type { Network } from './network';

/** Coefficients by monomial, which is its nets in rising order, joined by commas. A net is its own square. */
type BitPolynomial = Map<string, bigint>;

const MOST_MONOMIALS = 100_000;

/** Shows that a form over partial products is a times b. `drivers` are the cells that made the partial products. */
export function proveProduct(
  { network, facts, drivers }: { network: Network; facts: Facts; drivers: Drivers },
  form: Form,
  factors: readonly Operand[],
): void {
  need(form.tables.size === 0, 'a product holds a table');
  const [firstNet] = form.weights.keys();
  const cell = drivers.get(firstNet);
  if (cell?.kind === 'operator') return proveMultiplier(network, cell, form, factors);

  const ofBit = (bit: Bit): BitPolynomial => ofForm(new Form().addBit(network.source(bit), 1n));
  const ofNet = (net: number): BitPolynomial => {
    const driver = drivers.get(net);
    if (!driver) return new Map([[`${net}`, 1n]]);
    need(driver.kind !== 'operator', 'a product mixes gates and operators');
    return buildTable(POLYNOMIALS, tablesOf(driver)[driver.outputs.indexOf(2 * net)], driver.inputs.map(ofBit));
  };
  const ofForm = ({ constant, weights }: Form): BitPolynomial =>
    [...weights].reduce((total, [net, weight]) => addTo(total, ofNet(net), weight), new Map([['', constant]]));
  const [a, b] = factors.map((factor) => ofForm(Form.ofOperand(factor)));
  for (const [monomial, coefficient] of addTo(ofForm(form), times(a, b), -1n)) {
    const allOnes = new Map(netsOf(monomial).map((net) => [net, true]));
    need(coefficient === 0n || !facts.allows(allOnes), 'the partial products do not add up to the product');
  }
}

function proveMultiplier(network: Network, cell: Cell, form: Form, factors: readonly Operand[]): void {
  need(cell.kind === 'operator' && cell.summands.length === 1, 'a multiplier has several summands');
  const [summand] = cell.summands;
  const read = summand.factors.map(({ from, width, signed }) => [
    signed,
    cell.inputs.slice(from, from + width).map(network.source),
  ]);
  const wanted = factors.map(({ bits, interval }) => [isSigned(interval), bits]);
  const interval = multiply(factors[0].interval, factors[1].interval);
  const holds = (isSigned(interval) ? signedBits : unsignedBits)(cell.outputs.length);
  const { constant, weights } = form.minus(Form.ofOperand({ bits: cell.outputs, interval }));
  const isProduct = !summand.negative && summand.shift === 0 && JSON.stringify(read) === JSON.stringify(wanted);
  need(
    isProduct && encloses(holds, interval) && constant === 0n && weights.size === 0,
    'a multiplier is not the product',
  );
}

const POLYNOMIALS: Choices<BitPolynomial> = {
  zero: new Map(),
  one: new Map([['', 1n]]),
  choose: (select, whenZero, whenOne) => addTo(times(select, addTo(new Map(whenOne), whenZero, -1n)), whenZero, 1n),
};

function netsOf(monomial: string): number[] {
  return monomial === '' ? [] : monomial.split(',').map(Number);
}

function addTo(total: BitPolynomial, addend: BitPolynomial, factor: bigint): BitPolynomial {
  for (const [monomial, coefficient] of addend) total.set(monomial, (total.get(monomial) ?? 0n) + factor * coefficient);
  return total;
}

function times(a: BitPolynomial, b: BitPolynomial): BitPolynomial {
  need(a.size * b.size <= MOST_MONOMIALS, 'a product has too many terms');
  const product: BitPolynomial = new Map();
  for (const [left, first] of a) {
    for (const [right, second] of first === 0n ? [] : b) {
      const monomial = [...new Set([...netsOf(left), ...netsOf(right)])].sort((x, y) => x - y).join();
      if (second !== 0n) product.set(monomial, (product.get(monomial) ?? 0n) + first * second);
    }
  }
  return product;
}
