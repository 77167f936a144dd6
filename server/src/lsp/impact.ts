import type { CancellationToken } from 'vscode-languageserver';
import { impactOf } from '../ide/impact/impact';
import { subjectOfFile, subjectsMeant, subjectsNamed } from '../ide/impact/subjects';
import { linesOf } from '../ide/ranges';
import { IMPACT, type ImpactAnswer, type ImpactQuestion } from '../protocol/impact';
import type { Entity } from '../text/mentions';
import type { Store } from '../workspace/index/store';
import { canonicalUri } from '../workspace/uri';
import type { Feature, Session } from './session';

export const serveImpact: Feature = (session) => {
  session.connection.onRequest(
    IMPACT,
    async (question: ImpactQuestion, token: CancellationToken): Promise<ImpactAnswer> => {
      let gap: string | undefined;
      const store = await session.index.current((said) => (gap = said));
      const subjects = subjectsOf(question, store, session);
      const answer = await impactOf(store, subjects, () => token.isCancellationRequested);
      return {
        ...answer,
        gap,
        again: 'position' in question && subjects[0] ? questionFor(subjects[0], store) : question,
      };
    },
  );
  return {};
};

function subjectsOf(question: ImpactQuestion, store: Store, session: Session): Entity[] {
  if ('name' in question) {
    const { name, kind, definedIn } = question;
    return subjectsNamed(store, name).filter(
      (one) => one.kind === (kind ?? one.kind) && (definedIn === undefined || one.definition?.uri === definedIn),
    );
  }
  const { uri, position } = question;
  const { source = '', mentions } =
    (position &&
      session.inView(question, ({ model, member }) => {
        const offset = linesOf(member).offsetAt(position);
        return {
          source: model.source.uri,
          mentions: model.mentions({ at: { uri: member.uri, start: offset, end: offset } }),
        };
      })) ??
    {};
  const entities = (mentions ?? []).map(({ entity }) => entity).filter(({ kind }) => !IDLE.includes(kind));
  if (entities.length === 0) return [subjectOfFile(store, canonicalUri(uri))];
  return [...new Map(entities.map((entity) => [entity.id, entity])).values()].flatMap((one) =>
    subjectsMeant(store, one, source),
  );
}

function questionFor(subject: Entity, store: Store): ImpactQuestion {
  const { name, kind, definition, parent } = subject;
  const isElsewhere = kind === 'program' && !store.sourcesOfProgram(subject).some(({ uri }) => uri === definition?.uri);
  const definedIn = isElsewhere ? undefined : definition?.uri;
  return { name: parent ? `${name} OF ${parent.name}` : name, kind, definedIn };
}

/** On one of these, the cursor stands for the file. */
const IDLE: readonly Entity['kind'][] = ['register', 'builtin', 'step'];
