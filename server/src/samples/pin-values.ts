import type { Port, PortValue } from '../design/design';
import type { System } from '../design/system';
import { formatInterval } from '../math/interval';
import type { Model } from '../model/model';
import { wordOf } from '../model/words';
import { SampleError, type SamplePlace } from './sample-error';

/** Spreads a value for each port over the ports' pins. */
export function pinValues<Missing extends undefined = never>(
  ports: readonly Port[],
  values: readonly (PortValue | Missing)[],
  system: System,
): (bigint | Missing)[] {
  const pins: (bigint | Missing)[] = [];
  ports.forEach((port, index) => {
    const value = values[index];
    if (port.domain === 'binary') pins.push(value as bigint | Missing);
    else pins.push(...(value === undefined ? system.moduli.map(() => value) : wordOf(system, value)));
  });
  return pins;
}

/** Runs a sample that the user wrote, which must keep the design's assumptions. */
export function runSample(
  model: Model,
  inputs: readonly PortValue[],
  place: SamplePlace,
): readonly (PortValue | undefined)[] {
  const { outputs, broken } = model.step(inputs);
  if (!broken) return outputs;
  const problem = `the sample breaks an assume: ${broken.value} is outside ${formatInterval(broken.interval)}`;
  throw new SampleError(problem, { row: place.row, span: place.span ?? broken.span });
}
