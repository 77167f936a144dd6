import type { GeneratedFile } from '../generated-file';
import { includeOf } from './include';
import { providerAreasOf, providerOf } from './provider';
import { requesterAreasOf, requesterOf } from './requester';
import type { TopDownService } from './service';
import { workAreasNameOf } from './skeleton';

/** The records in both languages, and the program that the user finishes. */
export function topDownFilesOf(service: TopDownService): GeneratedFile[] {
  const { role, program } = service.definition;
  const isProvider = role === 'provider';
  const areas = isProvider ? providerAreasOf(service) : requesterAreasOf(service);
  return [
    {
      name: `${program}.cbl`,
      role: `Your ${role}, written once`,
      text: isProvider ? providerOf(service) : requesterOf(service),
      isUsers: true,
    },
    ...(areas === undefined ? [] : [{ name: `${workAreasNameOf(service)}.cpy`, role: 'Its work areas', text: areas }]),
    ...[...service.records].flatMap(([{ name = '' }, record]) => [
      { name: `${record.member}.cpy`, role: `Copybook of ${name}`, text: record.copybook },
      { name: `${record.member}.inc`, role: 'The same in PL/I', text: includeOf(record) },
    ]),
  ];
}
