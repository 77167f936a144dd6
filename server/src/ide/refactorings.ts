import { setImmediate } from 'node:timers/promises';
import type { CodeAction, Position, Range, TextEdit } from 'vscode-languageserver';
import type { Renumbering, Rewritten } from '../protocol/refactor';
import { type Edit, Refusal, titleOf, unlessRefused } from '../text/edits';
import type { Member } from '../text/member';
import type { SourceModel } from '../text/model';
import { countOf } from '../text/prose';
import type { Rewriter } from '../text/rewriter';
import type { Span } from '../text/span';
import type { OpenDocuments, View } from '../workspace/documents';
import type { WorkspaceIndex } from '../workspace/index/workspace-index';
import { rewriterOf, vetChoiceOf, vetClosedFile } from '../workspace/rewriters';
import { pathOfUri } from '../workspace/uri';
import type { Workspace } from '../workspace/workspace';
import { diagnosticsFor } from './diagnostics';
import { renumber } from './numbering';
import { mayHaveFix, quickFixes } from './quick-fixes';
import { linesOf, rangeOf, type Surroundings } from './ranges';
import { type Application, rename, renamedAt } from './rename';

/** Of the diagnostics in a selection, how many get their fixes tried out. */
const MOST_FIXED = 5;

interface RenameObserver extends Pick<Application, 'onDoubt'> {
  /** It hears of each source that is read, and may throw to end the work. */
  readonly onSource: (title: string) => void;
}

/** Every change of source that the editor can ask for. A `Refusal` says why there is none. */
export class Refactorings {
  private readonly rewriters = new WeakMap<SourceModel, Rewriter>();

  constructor(
    private readonly workspace: Workspace,
    private readonly documents: OpenDocuments,
    private readonly index: WorkspaceIndex,
    private readonly surroundings: Surroundings,
  ) {}

  prepareRename({ model, member }: View, position: Position): Range {
    return rangeOf(member, renamedAt(model, member, linesOf(member).offsetAt(position)));
  }

  /** By canonical address. */
  async rename(
    { model, member, language }: View,
    position: Position,
    name: string,
    { onSource, onDoubt }: RenameObserver,
  ): Promise<Map<string, TextEdit[]>> {
    const { workspace, documents, index } = this;
    const home = rewriterOf(workspace, model.source, language);
    const target = renamedAt(home.model, member, linesOf(member).offsetAt(position));
    const changes = await rename(home, target, name, {
      sourcesIncluding: (uri) => index.sourcesIncluding(uri),
      onDoubt,
      async rewriterAt(uri) {
        await setImmediate();
        onSource(titleOf(uri));
        const source = workspace.read(uri);
        if (!('text' in source)) throw new Refusal(`${titleOf(uri)} may use the name. ${source.message}`);
        return rewriterOf(workspace, source, workspace.languageOf(uri) ?? language);
      },
      vetMember({ uri }) {
        const isAlone = uri === member.uri && uri === model.source.uri && home.isWhole;
        if (pathOfUri(uri) === undefined && !isAlone)
          throw new Refusal(`${titleOf(uri)} is not a file of the workspace, so not all that uses it can be found.`);
      },
    });
    for (const changed of changes.keys()) {
      vetChoiceOf(changed, workspace, index.store);
      if (!documents.uris.includes(changed.uri)) vetClosedFile(changed);
      else if (documents.memberAt(changed.uri)?.text !== changed.text)
        throw new Refusal(`${titleOf(changed.uri)} has changed meanwhile. Rename again.`);
    }
    return new Map([...changes].map(([changed, edits]) => [changed.uri, textEdits(changed, edits)]));
  }

  quickFixes({ model, member, language }: View, range: Range): CodeAction[] {
    const { start, end } = spanOf(member, range);
    const here = model.diagnostics.filter(
      (one) => one.uri === member.uri && one.start <= end && start <= one.end && mayHaveFix(one),
    );
    return here.slice(0, MOST_FIXED).flatMap((diagnostic) => {
      const rewriter =
        this.rewriters.get(model) ?? unlessRefused(() => rewriterOf(this.workspace, model.source, language));
      if (!rewriter) return [];
      this.rewriters.set(model, rewriter);
      return quickFixes(rewriter, member, diagnostic).map(({ title, edits }, _, all) => ({
        title,
        kind: 'quickfix',
        diagnostics: diagnosticsFor(member.uri, [diagnostic], this.surroundings, false),
        isPreferred: all.length === 1,
        edit: { changes: { [this.surroundings.addressOf(member.uri)]: textEdits(member, edits) } },
      }));
    });
  }

  extract(view: View, range: Range, name?: string): TextEdit[] {
    const rewriter = this.alone(view);
    if (!rewriter.extract || !rewriter.isWhole)
      throw new Refusal('A paragraph can be extracted only in a COBOL program.');
    return textEdits(view.member, rewriter.extract(spanOf(view.member, range), name?.trim()));
  }

  /** `tabSize` is the indentation if it is 2 to 4. With more, little room would be left within the margins. */
  format(view: View, range: Range | undefined, tabSize: number): TextEdit[] {
    const { member, language } = view;
    if (language !== 'cobol') return [];
    const span = range ? spanOf(member, range) : { start: 0, end: member.text.length };
    return textEdits(member, this.alone(view).format?.(span, tabSize >= 2 && tabSize <= 4 ? tabSize : 4) ?? []);
  }

  renumber(view: View, how: Renumbering): Rewritten {
    const { edits, kept } = renumber(this.alone(view), how, view.language === 'cobol');
    const note = `Left as they were: ${countOf(kept, 'line')} with other text in those columns, with tabs, or with data.`;
    return { edits: textEdits(view.member, edits), note: kept > 0 ? note : undefined };
  }

  /** The document itself, and not a program that includes it. */
  private alone({ member, language }: View): Rewriter {
    return rewriterOf(this.workspace, member, language);
  }
}

function spanOf(member: Member, { start, end }: Range): Span {
  return { start: linesOf(member).offsetAt(start), end: linesOf(member).offsetAt(end) };
}

function textEdits(member: Member, edits: readonly Edit[]): TextEdit[] {
  return edits.map((edit) => ({ range: rangeOf(member, edit), newText: edit.text }));
}
