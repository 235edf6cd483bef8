import { readFileSync } from 'node:fs';

const template = (name) => readFileSync(new URL(`../../client/templates/${name}.rns`, import.meta.url), 'utf8');

export const FILES = {
  'mac.rns': template('mac'),
  'fir.rns': template('fir').replace('y = 12', 'y = 21'),
  'overflow.rns': template('mac').replace('a, b: u8', 'a, b: u10'),
};

export const SCENES = [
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
