import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

export const root = resolve(import.meta.dirname, '../..');
export const outFolder = join(root, 'out');

/** Outside the clone, so that every clone shares one copy of the large downloads. */
export const cacheFolder =
  process.env.FOLDER_THUMBNAILS_CACHE ??
  join(
    process.env.XDG_CACHE_HOME ?? process.env.LOCALAPPDATA ?? join(homedir(), '.cache'),
    'folder-thumbnails-dev',
  );
