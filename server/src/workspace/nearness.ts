export const folderOf = (uri: string) => uri.slice(0, uri.lastIndexOf('/') + 1);

/**
 * Of files that could all be meant, those that a source most likely means: the ones in the smallest folder around it
 * that has any, and of those the preferred. One hides those in the folders under its own.
 */
export function likeliestFrom<File extends { readonly uri: string }>(
  source: string,
  files: readonly File[],
  isPreferred: (file: File) => boolean = () => true,
): File[] {
  let around = folderOf(source);
  while (around !== '' && !files.some(({ uri }) => uri.startsWith(around))) around = folderOf(around.slice(0, -1));
  const near = files.filter(({ uri }) => uri.startsWith(around));
  const best = near.some(isPreferred) ? near.filter(isPreferred) : near;
  const folders = [...new Set(best.map(({ uri }) => folderOf(uri)))];
  return best.filter(({ uri }) => !folders.some((folder) => folder !== folderOf(uri) && uri.startsWith(folder)));
}
