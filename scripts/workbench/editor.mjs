/** Works the workbench's editor as a user does: by keys and mouse, and by what is on the screen. */
export class Editor {
  constructor(page) {
    this.page = page;
    this.root = page.locator('.editor-group-container.active .editor-instance > .monaco-editor');
    this.activeTab = page.locator('.editor-group-container.active .tab.active');
    this.hoverBox = page.locator('.monaco-hover:visible');
    this.suggestions = page.locator('.suggest-widget.visible .monaco-list-row .label-name');
    // While one page takes the place of another, there are two.
    const frame = page.locator('iframe.webview.ready:visible').last();
    /** Inside the page that is in sight, such as the wizard. */
    this.webview = frame.contentFrame().locator('#active-frame').contentFrame();
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  type(text) {
    return this.page.keyboard.type(text, { delay: 15 });
  }

  /**
   * Types into Quick Open, and takes the first row once it shows `row`. A page or an editor that is still opening takes
   * the focus and so closes the box, and then it starts over.
   */
  async pick(query, row) {
    const input = this.page.locator('.quick-input-box input');
    const first = this.page.locator('.quick-input-list .monaco-list-row.focused', { hasText: row });
    const timeout = 8000;
    for (let tries = 1; ; tries++) {
      try {
        await this.press('F1');
        await input.fill(query, { timeout });
        await first.waitFor({ timeout });
        return await input.press('Enter', { timeout });
      } catch (error) {
        if (tries === 5) throw error;
      }
    }
  }

  command(title) {
    return this.pick(`>${title}`, title.replace(/^.*: /, ''));
  }

  async open(file) {
    await this.pick(file, file);
    await this.activeTab.filter({ hasText: file }).waitFor();
    await this.root.and(this.page.locator('.focused')).waitFor();
  }

  async goTo(line, column = 1) {
    await this.pick(`:${line}:${column}`, `line ${line}`);
    await this.page.locator('[id="status.editor.selection"]', { hasText: `Ln ${line},` }).waitFor();
  }

  /** Puts the cursor after the first character of the first `text`. */
  async goToText(text) {
    await this.press('ControlOrMeta+Home', 'ControlOrMeta+f');
    await this.root.locator('.find-widget.visible .find-part textarea').fill(text);
    await this.root.locator('.find-widget .matchesCount', { hasText: /^1 of/ }).waitFor();
    await this.press('Escape', 'ArrowLeft', 'ArrowRight');
  }

  /** Line and column, counted from 1. */
  async cursor() {
    const status = await this.page.locator('[id="status.editor.selection"]').innerText();
    return status.match(/\d+/g).slice(0, 2).map(Number);
  }

  /** The lines on the screen, from the top. */
  lines() {
    return this.root
      .locator('.lines-content > .view-lines > .view-line')
      .evaluateAll((lines) =>
        lines.sort((a, b) => a.offsetTop - b.offsetTop).map((line) => line.textContent.replaceAll('\u00a0', ' ')),
      );
  }

  /** The run of one colour that holds `text`. */
  token(text) {
    return this.root.locator('.lines-content > .view-lines > .view-line > span > span', { hasText: text }).first();
  }

  squiggles(severity = 'error') {
    return this.root.locator(`.squiggly-${severity}`);
  }

  /** The text of the hover at the cursor, or nothing if it has none yet. */
  async hover() {
    if ((await this.hoverBox.count()) === 0) await this.press('ControlOrMeta+k', 'ControlOrMeta+i');
    return (await this.hoverBox.allInnerTexts()).join('\n');
  }
}
