import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { applicationsIn } from '../measure/corpus.mjs';
import { loadLibrary } from '../measure/library.mjs';
import { Refusal, script } from '../setup/programs.mjs';

const modules = ['workspace/workspace', 'workspace/rewriters', 'ide/rename', 'ide/numbering', 'text/edits'];
const library = loadLibrary(...modules);
const options = { every: { type: 'string', default: '1' }, verbose: { type: 'boolean' }, language: { type: 'string' } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const tally = new Map();
const count = (what) => tally.set(what, (tally.get(what) ?? 0) + 1);

/**
 * Refactors each source of a corpus in memory, and checks the result in a workspace that has seen nothing of the
 * refactoring. A source is renamed with its own members only.
 */
await script(async () => {
  const [corpus] = positionals;
  if (!corpus)
    throw new Refusal('Usage: node scripts/corpus/refactor.mjs FOLDER [--every N] [--language ID] [--verbose]');
  const programs = new Set(applicationsIn(corpus).flatMap((application) => application.programs));
  let seen = 0;
  for (const { name } of readdirSync(corpus, { withFileTypes: true }).filter((entry) => entry.isDirectory())) {
    const workspace = new library.Workspace({ roots: [join(corpus, name)] });
    for (const uri of workspace.sourceFiles(undefined, values.language)) {
      const language = workspace.languageOf(uri);
      const source = workspace.read(uri);
      const isWanted =
        language === 'cobol' ? programs.has(fileURLToPath(uri)) : language === 'pli' || language === 'jcl';
      if (isWanted && source.text && seen++ % Number(values.every) === 0) await measure(workspace, source, language);
    }
  }
  for (const [what, times] of [...tally].sort()) console.log(`${String(times).padStart(6)}  ${what}`);
  if ([...tally.keys()].some((what) => what.includes('DIFFERS'))) process.exitCode = 1;
});

async function measure(workspace, source, language) {
  const read = () => library.rewriterOf(workspace, workspace.read(source.uri), language);
  const home = read();
  const verdictOf = ({ model }) =>
    model.diagnostics
      .map(({ severity, code }) => `${severity} ${code}`)
      .sort()
      .join();
  let isDoubted;
  const attempt = async (what, refactor, holds = () => true) => {
    let outcome;
    isDoubted = false;
    try {
      const changes = await refactor();
      for (const [member, edits] of changes) workspace.open(member.uri, library.edited(member, edits).text);
      const after = read();
      const isSame = verdictOf(after) === verdictOf(home) && holds(after, changes);
      outcome = isSame ? `checks the same${isDoubted ? ', and asks, as a member is missing' : ''}` : 'DIFFERS';
      for (const [member] of changes) workspace.close(member.uri);
    } catch (thrown) {
      if (!(thrown instanceof library.Refusal)) throw thrown;
      outcome = /not wholly known|missing copybook/.test(thrown.message) ? 'refused, as source is missing' : 'refused';
      if (values.verbose && outcome === 'refused')
        console.log(`${what} ${library.titleOf(source.uri)}: ${thrown.message}`);
    }
    if (outcome === 'DIFFERS') console.log(`${what} DIFFERS: ${source.uri}`);
    count(`${language} ${what}: ${outcome}`);
  };
  const own = (edits) => new Map([[source, edits]]);

  const application = {
    sourcesIncluding: async () => [],
    vetMember: () => undefined,
    onDoubt: () => (isDoubted = true),
  };
  const name = { cobol: 'RENAMED-TO-THIRTY-CHARACTERS-X', pli: 'RENAMED_TO_THIRTY_CHARACTERS_X', jcl: 'RENAMEDX' }[
    language
  ];
  const keepsTails = (_, changes) =>
    language === 'pli' ||
    [...changes.keys()].every((member) => tailsOf(member.text) === tailsOf(workspace.read(member.uri).text));
  for (const { uri, start, end } of mostNamed(home.model)) {
    const target = () => library.renamedAt(home.model, { uri }, Math.max(start, end - 1));
    await attempt('rename', () => library.rename(home, target(), name, application), keepsTails);
  }
  for (const how of [language === 'cobol' ? 'left' : 'right', 'none'])
    await attempt(how === 'none' ? 'unnumber' : 'number', () =>
      own(library.renumber(home, how, language === 'cobol').edits),
    );
  if (language !== 'cobol') return;

  const format = (rewriter) => rewriter.format({ start: 0, end: rewriter.model.source.text.length }, 4);
  const isSettled = (after, changes) =>
    keepsTails(after, changes) && format(after).length === 0 && after.words().join() === home.words().join();
  await attempt('format', () => own(format(home)), isSettled);
  const blocks = /^.{6}( +)IF .*\r?\n(?:.{6}\1 .*\r?\n)+.{6}\1END-IF|^.{6} +MOVE \S+ +TO +[\w-]+\./gm;
  const found = [...source.text.matchAll(blocks)];
  const { index, 0: block } = found.find(([text]) => text.includes('END-IF')) ?? found[found.length >> 1] ?? {};
  if (block) await attempt('extract', () => own(home.extract({ start: index, end: index + block.length })));
}

/** What stands past column 72. */
function tailsOf(text) {
  return (text.match(/(?<=^.{72})\S.*/gm) ?? []).join();
}

/** A mention each of the most named variable, and of the most named paragraph, procedure or step. */
function mostNamed(model) {
  // Renaming one of two steps of a name rightly ends the warning about them.
  const isWarnedOf = ({ kind, name }) =>
    kind === 'step' && model.diagnostics.some(({ message }) => message.includes(name));
  const declared = new Set(model.mentions().flatMap(({ role, entity }) => (role === 'definition' ? entity.id : [])));
  return [/^(field|variable)$/, /^(paragraph|function|step)$/].flatMap((kinds) => {
    const counts = new Map();
    for (const mention of model.mentions().filter(({ entity }) => kinds.test(entity.kind) && !isWarnedOf(entity))) {
      const { id, definition } = mention.entity;
      if (declared.has(id) && definition?.uri.startsWith('file:'))
        counts.set(id, { mention, times: (counts.get(id)?.times ?? 0) + 1 });
    }
    return [...counts.values()].sort((one, other) => other.times - one.times)[0]?.mention ?? [];
  });
}
