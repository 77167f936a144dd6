/** Works the side bar's views, and the boxes that their commands show, as a user does. */
export function viewsOf(page) {
  const pane = (title) => page.locator('.sidebar .pane', { has: page.locator('.pane-header', { hasText: title }) });
  const box = page.locator('.quick-input-widget');
  return {
    pane,
    show: () => page.locator('.activitybar').getByRole('tab', { name: 'Remote Systems' }).click(),
    row: (title, label) => pane(title).locator('.monaco-list-row', { has: page.getByText(label, { exact: true }) }),
    toast: (text) => page.locator('.notification-toast', { hasText: text }),
    dialog: page.locator('.monaco-dialog-box'),

    /** Trusts the folder, in the page that Manage Workspace Trust has opened. */
    async trust() {
      const manager = page.locator('.workspace-trust-editor');
      await manager
        .getByRole('button', { name: /^Trust\b/ })
        .first()
        .click();
      await manager.getByText('You trust this folder').waitFor();
    },

    /** A menu ignores the mouse for a moment after it opens, so its item is taken by key. */
    async menu(row, title) {
      await row.click({ button: 'right', position: { x: 100, y: 10 } });
      const item = page.locator('.monaco-menu .action-item', { has: page.getByText(title, { exact: true }) });
      await item.hover();
      await item.and(page.locator('.focused')).waitFor();
      await page.keyboard.press('Enter');
    },

    /** Answers the input box that asks `question`, or the list that has it as its title or placeholder. */
    async answer(question, text) {
      await box.getByText(question).or(box.getByPlaceholder(question)).locator('visible=true').first().waitFor();
      await box.locator('.quick-input-box input').fill(text);
      await page.keyboard.press('Enter');
    },
  };
}
