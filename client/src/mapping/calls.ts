import type { MappingChange, MappingPlace, MappingPreview, MappingView } from '../../../server/src/protocol/mapping';

/** The message that the page shows. */
export type Shown = Pick<MappingPlace, 'operation' | 'side'>;

/** The mapping, its contract or its source has changed. */
export type MappingNews = 'changed';

export interface MappingCalls {
  view(shown: Shown): Promise<MappingView>;
  /** Says whether that changed the file. It fails, with the reason, if the change cannot be made. */
  change(argument: Shown & { change: MappingChange }): Promise<boolean>;
  addOperation(shown: Shown): Promise<boolean>;
  preview(argument: Shown & { input: string | undefined }): Promise<MappingPreview>;
  /** The text of a file that the user picks. */
  chooseMessage(argument: undefined): Promise<string | undefined>;
  /** The address of a program or copybook that the user picks. */
  chooseSource(argument: undefined): Promise<string | undefined>;
  showText(argument: undefined): Promise<void>;
  generate(argument: undefined): Promise<void>;
}
