/** Works the editor through its keyboard, as a user would. */
export class EditorPage {
  constructor(page) {
    this.page = page;
    page.setDefaultTimeout(60_000);
  }

  waitFor(selector, hasText) {
    return this.page.locator(selector, { hasText }).filter({ visible: true }).first().waitFor();
  }

  press(key) {
    return this.page.keyboard.press(key);
  }

  type(text) {
    return this.page.locator('.quick-input-box input').fill(text);
  }

  async pick(text, row) {
    await this.press('F1');
    await this.type(text);
    await this.waitFor('.quick-input-list .monaco-list-row.focused', row);
    await this.press('Enter');
  }

  command(title) {
    return this.pick(`>${title}`, title);
  }

  /** Opens a file with the cursor at a line and a column, and waits for the language server. */
  async open(name, line, column) {
    await this.pick(`${name}:${line}:${column}`, name);
    await this.waitFor('.codelens-decoration', 'Simulate');
  }

  /** The page of the webview that is in sight. */
  get view() {
    return this.page
      .locator('iframe.webview.ready')
      .filter({ visible: true })
      .contentFrame()
      .frameLocator('#active-frame');
  }

  /** Drags the border between two editor groups. */
  async splitAt(x) {
    const { mouse } = this.page;
    const second = await this.page.locator('.editor-group-container').nth(1).boundingBox();
    await mouse.move(second.x, second.y + 10);
    await mouse.down();
    await mouse.move(x, second.y + 10, { steps: 3 });
    await mouse.up();
    await mouse.move(0, 0);
  }

  /** A webview takes the focus back late, which would close the next quick pick. */
  async leaveView() {
    if ((await this.page.locator('iframe.webview').count()) > 0) await this.page.locator('.tab').first().click();
  }

  async reset() {
    await this.press('Escape');
    await this.leaveView();
    await this.command('View: Close All Editor Groups');
    if (await this.page.locator('.part.sidebar').isVisible()) await this.press('Control+B');
    if (await this.page.locator('.part.panel').isVisible()) await this.press('Control+J');
  }

  async screenshot(path) {
    await this.page.addStyleTag({ content: '.notifications-toasts { display: none !important }' });
    // Colours and hints arrive a moment after the text.
    await this.page.waitForTimeout(1500);
    await this.page.screenshot({ path });
  }
}
