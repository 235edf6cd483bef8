import { readdirSync } from 'node:fs';
import path from 'node:path';
import Mocha from 'mocha';

/** The editor calls this inside its extension host. */
export function run(): Promise<void> {
  const mocha = new Mocha({ ui: 'tdd', timeout: 120_000, slow: 10_000, color: false, failZero: true });
  for (const file of readdirSync(__dirname).filter((name) => name.endsWith('.suite.js'))) {
    mocha.addFile(path.join(__dirname, file));
  }
  return new Promise((resolve, reject) => {
    mocha.run((failures) => (failures === 0 ? resolve() : reject(new Error(`${failures} of the tests failed.`))));
  });
}
