import { test } from 'vitest';
import { findLiberty } from '../../server/src/tools/synthesis/liberty';
import { hasTool, testMissing } from '../support/tools';

/** For a test that needs the whole flow: Yosys, OpenSTA and the osu018 library. */
export function testWithFlow(title, body) {
  if (hasTool('yosys') && hasTool('sta') && findLiberty()) test(title, body);
  else testMissing('Yosys, OpenSTA or osu018', title);
}
