// An extension cannot look into a webview, so these tests work the editor from outside, by mouse and keyboard.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { EditorPage } from '../../scripts/screenshots/editor-page.mjs';
import { testMissing } from '../support/tools';
import { GUARDED } from '../views/support';
import { stageExtension } from './stage';
import { onPath, startWorkbench } from './workbench.mjs';

const PRODUCT = `system S {
  moduli 7, 8, 9
}

design product over S {
  in a, b: u4
  out y = a * b
}
`.replaceAll('\n', '\r\n');

const scratch = realpathSync(mkdtempSync(path.join(os.tmpdir(), 'rns-views-')));
const folder = path.join(scratch, 'designs');
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

let workbench: Awaited<ReturnType<typeof startWorkbench>>;
let editor: EditorPage;
/** What the pages of the views have thrown, or been refused by their policy. */
const complaints: string[] = [];

const eventually = <Value>(look: () => Value | Promise<Value>) => expect.poll(look, { timeout: 60_000, interval: 200 });
const inView = (selector: string) => editor.view.locator(selector);
const textOf = (selector: string) => inView(selector).textContent();

async function start(): Promise<void> {
  mkdirSync(folder);
  writeFileSync(path.join(folder, 'guarded.rns'), GUARDED);
  writeFileSync(path.join(folder, 'product.rns'), PRODUCT);
  const extension = await stageExtension(scratch);
  const settings = { 'editor.minimap.enabled': false, 'editor.quickSuggestions': false };
  workbench = await startWorkbench({ settings, viewport: { width: 1400, height: 800 } });
  editor = new EditorPage(workbench.page);
  workbench.page.on('pageerror', ({ stack = '' }) => stack.includes('dist/webview') && complaints.push(stack));
  workbench.page.on('console', (message) => {
    if (/Content Security Policy.*vscode-cdn/s.test(message.text())) complaints.push(message.text());
  });
  const payload = [['extensionDevelopmentPath', `vscode-remote://${workbench.address}${encodeURI(extension)}`]];
  await workbench.open({ folder, payload: JSON.stringify(payload) });
  await editor.waitFor('.explorer-folders-view .monaco-list-row');
}

async function inSource(action: () => Promise<unknown>): Promise<void> {
  await editor.leaveView();
  await action();
}

async function savedText(name: string): Promise<string> {
  await inSource(() => editor.press('Control+S'));
  await eventually(() => workbench.page.locator('.tab.dirty').count()).toBe(0);
  return readFileSync(path.join(folder, name), 'utf8');
}

function datapathTests(): void {
  beforeAll(async () => {
    await editor.reset();
    await editor.open('guarded.rns', 1, 1);
    await editor.command('Residua: Show Datapath');
    await inView('.value').first().waitFor();
  });

  test('has a lane for each channel, under a policy that allows only its own files', async () => {
    expect([await inView('.lane.working').count(), await inView('.lane.redundant').count()]).toEqual([3, 2]);
    const policy = await inView('meta[http-equiv]').getAttribute('content');
    expect(policy).toMatch(/^default-src 'none';/);
    expect(policy).not.toMatch(/unsafe/);
    expect(complaints).toEqual([]);
    await inView('main').evaluate((main) => main.setAttribute('style', 'display: none'));
    await eventually(() => complaints.splice(0)).toEqual([expect.stringContaining('style-src')]);
    expect(await inView('main').isVisible()).toBe(true);
  });

  test('carries typed values through the clock, and corrects a flip', async () => {
    await inView('input').fill('0x14');
    await inView('input').press('Enter');
    await eventually(() => textOf('.result')).toContain('y = 160');
    expect(await textOf('.state-text')).toContain('1 sample');
    await editor.view.getByRole('button', { name: 'Flip channel mod 9' }).press('Space');
    await eventually(() => textOf('.result')).toMatch(/^Corrected\..*channels = 4 /);
    expect(await textOf('.result')).toMatch(/y = 160(,|$)/);
  });

  test('shows what was typed as text', async () => {
    await inView('input').fill('"<img src=x>"');
    await eventually(() => textOf('.result .error')).toMatch(/^x: /);
    expect(await inView('img').count()).toBe(0);
    await inView('input').fill('1');
    await eventually(() => textOf('.result')).toContain('y = 103');
  });

  test('goes to the source by a click, and by keyboard', async () => {
    await editor.view.getByRole('button', { name: /^Correction/ }).click();
    await editor.waitFor('.line-numbers.active-line-number', '11');
    await editor.press('Home');
    await editor.press('ArrowRight');
    await eventually(() => textOf('.details')).toMatch(/^Forward mod /);
    await editor.press('ArrowLeft');
    await editor.press('Enter');
    await editor.waitFor('.statusbar-item', 'Ln 9, Col 7 (1 selected)');
  });

  test('exports an SVG that stands alone', async () => {
    await editor.view.getByRole('button', { name: 'Export SVG…' }).click();
    await editor.waitFor('.quick-input-title', 'Export Datapath');
    await workbench.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    const file = path.join(folder, 'guarded.svg');
    await eventually(() => existsSync(file) && readFileSync(file, 'utf8')).toMatch(/<\/svg>\n$/);
    const svg = readFileSync(file, 'utf8');
    expect(svg).toMatch(/^<\?xml .*\n<svg xmlns="http:\/\/www.w3.org\/2000\/svg"/);
    expect(svg).toContain('>mod 13<');
    expect(svg).not.toMatch(/var\(|<script|<style|href/);
  });

  test('follows edits, and stays through an error', async () => {
    await inSource(() => editor.pick(':12:1', '12'));
    await workbench.page.keyboard.insertText('  out extra = z\n');
    await eventually(() => textOf('.notice')).toMatch(/^Out of date: line 12: .*`z`/);
    expect(await inView('.box.output').count()).toBe(2);
    await editor.view.getByRole('button', { name: 'Go to Error' }).click();
    await editor.waitFor('.statusbar-item', 'Ln 12, Col 16 (1 selected)');
    await workbench.page.keyboard.insertText('x');
    await eventually(() => textOf('.result')).toContain('extra = 1');
    expect([await inView('.box.output').count(), await textOf('.notice')]).toEqual([3, '']);
    expect(await savedText('guarded.rns')).toContain('out extra = x');
  });
}

function exploreTests(): void {
  const column = async (heading: string) => {
    const place = (await inView('th').allTextContents()).indexOf(heading) + 1;
    return inView(`td:nth-child(${place})`).allTextContents();
  };
  const currentId = () => inView('tr[aria-selected=true]').getAttribute('data-key');

  beforeAll(async () => {
    await editor.reset();
    await editor.open('product.rns', 1, 1);
    await editor.command('Residua: Explore Area and Delay');
    await inView('[data-candidate]').first().waitFor();
  });

  test('has a dot for each row, and sorts both ways', async () => {
    expect(await inView('[data-candidate]').count()).toBe(await inView('tr[aria-selected]').count());
    await editor.view.getByRole('button', { name: 'delay ps' }).press('Enter');
    const rising = (await column('delay ps')).map(Number);
    expect(new Set(rising).size).toBeGreaterThan(2);
    expect(rising).toEqual(rising.toSorted((a, b) => a - b));
    await editor.press('Enter');
    expect((await column('delay ps')).map(Number)).toEqual(rising.toReversed());
  });

  test('puts a chosen point in the source, and one undo takes each choice back', async () => {
    const original = await currentId();
    const row = inView('tr[aria-selected=false]').filter({ hasText: 'area' }).filter({ hasNotText: '7, 8, 9' }).first();
    const id = await row.getAttribute('data-key');
    await row.press('Enter');
    await eventually(currentId).toBe(id);
    const chosen = await savedText('product.rns');
    expect(chosen).toMatch(/optimize area\r\n/);
    expect(chosen).not.toMatch(/moduli 7, 8, 9\b|[^\r]\n/);

    const other = await inView('tr.front[aria-selected=false]').last().getAttribute('data-key');
    await inView(`[data-candidate="${other}"]`).click({ force: true });
    await eventually(currentId).toBe(other);
    await inSource(() => editor.press('Control+Z'));
    await eventually(currentId).toBe(id);
    await editor.press('Control+Z');
    await eventually(currentId).toBe(original);
    expect(await savedText('product.rns')).toBe(PRODUCT);
  });

  test('loses no edit to a choice from an old plot', async () => {
    await inSource(() => editor.pick(':7:1', '7'));
    await workbench.page.keyboard.insertText('  out z = unknown\n');
    await eventually(() => textOf('.notice')).toMatch(/^Out of date: line 7/);
    await inView('tr[aria-selected=false]').first().click();
    await editor.waitFor('.notification-list-item', 'The source has changed');
    expect(await savedText('product.rns')).toMatch(/moduli 7, 8, 9[^]*out z = unknown/);
  });
}

const absent = ['code-server', 'chromium'].find((name) => !onPath(name));
if (absent) testMissing(absent, 'the views work in a real VS Code');
else {
  describe('in a real VS Code', () => {
    beforeAll(start);
    afterAll(() => workbench?.stop());
    afterEach(() => expect(complaints).toEqual([]));
    describe('the datapath', datapathTests);
    describe('the explorer', exploreTests);
  });
}
