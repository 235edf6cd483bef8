import { readFileSync } from 'node:fs';

const template = (name) => readFileSync(new URL(`../../client/templates/${name}.rns`, import.meta.url), 'utf8');
const example = (name) => readFileSync(new URL(`../../examples/${name}.rns`, import.meta.url), 'utf8');

const LONG_FIR = `system S {
  moduli 7, 15, 17, 31, 32
  signed
}

design long_fir over S {
  pipeline 3
  const h = [i * 37 % 41 - 20 for i in 0..63]
  in x: s10
  out y = sum(h[i] * delay(x, i) for i in 0..63)
}
`;

export const FILES = {
  'dot_product.rns': example('dot_product'),
  'fault_tolerant_fir.rns': example('fault_tolerant_fir'),
  'long_fir.rns': LONG_FIR,
  'mac.rns': template('mac'),
  'fir.rns': template('fir').replace('y = 12', 'y = 21'),
  'overflow.rns': template('mac').replace('a, b: u8', 'a, b: u10'),
};

/** A view beside its source, with most of the width. */
function viewScene({ name, inDocs, file, command, ready, act }) {
  return {
    name,
    inDocs,
    viewport: { width: 1300, height: 800 },
    async arrange(editor) {
      await editor.open(file, 1, 1);
      await editor.command(command);
      await editor.view.locator(ready).first().waitFor({ timeout: 300_000 });
      await editor.splitAt(500);
      await act?.(editor.view);
    },
  };
}

const DATAPATH = { command: 'Residua: Show Datapath', ready: '.value' };
const EXPLORE = { command: 'Residua: Explore Area and Delay', ready: '[data-candidate]' };

export const SCENES = [
  viewScene({
    ...DATAPATH,
    name: 'datapath',
    inDocs: true,
    file: 'fault_tolerant_fir.rns',
    async act(view) {
      await view.getByLabel('x', { exact: true }).fill('700');
      await view.getByText('y = -2100').last().waitFor({ state: 'attached' });
      await view.getByRole('button', { name: 'Next Sample' }).click();
      await view.getByRole('button', { name: 'Flip channel mod 33' }).click();
      await view.getByText('Corrected.').waitFor();
      await view.getByRole('button', { name: 'Correction' }).click();
    },
  }),
  viewScene({ ...DATAPATH, name: 'datapath-small', file: 'dot_product.rns' }),
  viewScene({ ...DATAPATH, name: 'datapath-long', file: 'long_fir.rns' }),
  viewScene({ ...EXPLORE, name: 'explore', inDocs: true, file: 'dot_product.rns' }),
  viewScene({ ...EXPLORE, name: 'explore-long', file: 'long_fir.rns' }),
  viewScene({ ...EXPLORE, name: 'explore-redundant', file: 'fault_tolerant_fir.rns' }),
  {
    name: 'hover',
    inDocs: true,
    async arrange(editor) {
      await editor.open('mac.rns', 5, 8);
      await editor.command('Show or Focus Hover');
      await editor.waitFor('.monaco-hover', 'Moduli');
    },
  },
  {
    name: 'quick-fix',
    async arrange(editor) {
      await editor.open('overflow.rns', 12, 13);
      await editor.waitFor('.squiggly-error');
      await editor.press('Control+.');
      await editor.waitFor('.action-widget');
    },
  },
  {
    name: 'preview',
    inDocs: true,
    async arrange(editor) {
      await editor.open('mac.rns', 12, 13);
      await editor.command('Residua: Open Verilog Preview to the Side');
      await editor.waitFor('.view-line', /module\smac/);
      await editor.press('ArrowRight');
    },
  },
  {
    name: 'stale-preview',
    async arrange(editor) {
      await editor.open('overflow.rns', 12, 13);
      await editor.command('Residua: Open Verilog Preview to the Side');
      await editor.waitFor('.codelens-decoration', /Not\sbuilt/);
    },
  },
  {
    name: 'simulate',
    inDocs: true,
    async arrange(editor) {
      await editor.open('mac.rns', 12, 13);
      await editor.page.locator('.editor-actions').getByRole('button', { name: 'Simulate' }).click();
      await editor.waitFor('.xterm-rows', 'PASS');
    },
  },
  {
    name: 'calculator',
    inDocs: true,
    async arrange(editor) {
      await editor.open('mac.rns', 12, 13);
      await editor.command('Residua: Evaluate Expression');
      await editor.waitFor('.quick-input-title', 'Evaluate Expression');
      await editor.type('255 * 255 + 2^n');
      await editor.waitFor('.quick-input-list', '65089');
    },
  },
  {
    name: 'trace',
    async arrange(editor) {
      await editor.open('mac.rns', 12, 13);
      await editor.command('Residua: Evaluate Expression');
      await editor.waitFor('.quick-input-title', 'Evaluate Expression');
      await editor.type('S(1, 2, 3)');
      await editor.page.getByText('Show the steps').click();
      await editor.waitFor('.tab', 'Trace');
    },
  },
  {
    name: 'tests',
    inDocs: true,
    async arrange(editor) {
      await editor.open('fir.rns', 18, 1);
      await editor.command('Testing: Focus on Test Explorer View');
      await editor.waitFor('.test-explorer', 'overflow.rns');
      await editor.command('Test: Run All Tests');
      await editor.waitFor('.test-explorer .codicon-testing-failed-icon');
      await editor.page
        .locator('.test-explorer .monaco-list-row', { hasText: 'mac.rns' })
        .locator('.monaco-tl-twistie')
        .click({ modifiers: ['Alt'] });
    },
  },
  {
    name: 'walkthrough',
    async arrange(editor) {
      await editor.command('Welcome: Open Walkthrough...');
      await editor.waitFor('.quick-input-list', 'Residua');
      await editor.type('Residua');
      await editor.press('Enter');
      await editor.waitFor('iframe.webview.ready');
    },
  },
];
