import { expect, test, vi } from 'vitest';
import { type Shown, TextGuard } from './text-guard';

/** Editors are such as `text A`, with `*` if unsaved. The first is active. */
function workbench() {
  const readOnly = new Set<string>();
  const warn = vi.fn<(message: string) => void>();
  let editors: Shown[] = [];
  const open = (...names: string[]) => {
    editors = names.map((name) => {
      const [kind, address = '', mark] = name.split(' ');
      return { kind: kind as Shown['kind'], address, isDirty: mark === '*' };
    });
  };
  const meanwhile = vi.fn<() => void>();
  const guard = new TextGuard({
    all: () => editors,
    active: () => editors[0],
    setActiveReadOnly(isReadOnly) {
      meanwhile();
      return Promise.resolve(readOnly[isReadOnly ? 'add' : 'delete'](editors[0]?.address ?? ''));
    },
    warn,
  });
  const readOnlyWith = async (...names: string[]) => {
    open(...names);
    await guard.review();
    return [...readOnly];
  };
  return { open, readOnlyWith, meanwhile, readOnly, warn };
}

test.each([
  ['records A', 'text A'],
  ['text A', 'records A'],
])('with %s active beside %s, the file is read-only until one is closed', async (active, other) => {
  const { readOnlyWith, warn } = workbench();
  expect(await readOnlyWith(active, 'text B')).toEqual([]);
  expect(await readOnlyWith(active, other)).toEqual(['A']);
  expect(await readOnlyWith('text B', active, other)).toEqual(['A']);
  expect(await readOnlyWith(active)).toEqual([]);
  expect(warn).not.toHaveBeenCalled();
});

test('unsaved text is told of once, and stays read-only after the record editor has closed', async () => {
  const { readOnlyWith, warn } = workbench();
  await readOnlyWith('records A', 'text A *');
  expect(await readOnlyWith('text A *')).toEqual(['A']);
  expect(await readOnlyWith('text A')).toEqual([]);
  expect(warn).toHaveBeenCalledOnce();
});

test('what the user has made read-only stays so', async () => {
  const { readOnlyWith, readOnly } = workbench();
  readOnly.add('A');
  expect(await readOnlyWith('text A')).toEqual(['A']);
});

test('a file that becomes active at the wrong moment is not left read-only', async () => {
  const { readOnlyWith, meanwhile, open } = workbench();
  meanwhile.mockImplementationOnce(() => open('text B', 'records A', 'text A'));
  expect(await readOnlyWith('records A', 'text A', 'text B')).toEqual([]);
  expect(await readOnlyWith('text A', 'records A', 'text B')).toEqual(['A']);
});
