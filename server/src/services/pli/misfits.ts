import type { BottomUpDefinition, SettingProblem } from '../definition';
import type { DerivedMapping } from '../derived';
import { fieldsOf } from '../structures';

const SIDES = ['request', 'response'] as const;

/** What the CICS assistant cannot be told of a PL/I program. */
export function assistantMisfitsOf(
  { runtime }: BottomUpDefinition,
  mappings: Readonly<Record<(typeof SIDES)[number], DerivedMapping>>,
): SettingProblem[] {
  if (runtime !== 'cics') return [];
  return SIDES.flatMap((side) => {
    const moved = fieldsOf(mappings[side].root.field).find(({ variablyLocated }) => variablyLocated);
    if (!moved) return [];
    const message = `${moved.name ?? 'A field'} follows an extent with REFER, and the CICS assistant maps only fields that stay in place. Choose another runtime for the contracts alone.`;
    return { path: [side, 'structure'], message };
  });
}

/** What a caller of CICS meets that the choices do not lead one to expect. */
export function exposureOf({ runtime, request, response, cics }: BottomUpDefinition): string | undefined {
  if (runtime !== 'cics') return undefined;
  const leavesOut = request.exclude.length + response.exclude.length > 0;
  const hasTwo = cics.interface === 'container' && cics.container !== cics.responseContainer;
  const sentences = [
    leavesOut &&
      'The CICS assistant maps every byte of a record, so its service still carries the fields that are left out, as padding.',
    hasTwo &&
      `The assistant's job has CICS take the response from ${cics.container}, and not from ${cics.responseContainer}.`,
  ];
  return sentences.filter(Boolean).join(' ') || undefined;
}
