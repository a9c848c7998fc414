export const albumFileName = '.album.json';

/** An absent key leaves the embedded metadata in force. An empty string overrides it. */
export interface AlbumFields {
  caption?: string;
  photographer?: string;
  /** `YYYY-MM-DDTHH:MM:SS` on the camera's own clock, or empty. */
  taken?: string;
  notes?: string;
  hidden?: boolean;
}

export interface AlbumItem extends AlbumFields {
  /** As the album spells it. Compare through `albumKey`. */
  name: string;
}

export interface AlbumProblem {
  /** Complete by itself: it already names the file and the line. */
  message: string;
  /** From 1. Absent when the file could not be read at all. */
  line?: number;
  /** Edits are refused until it is fixed. Otherwise one value was skipped and the rest holds. */
  blocking: boolean;
}

export interface Album {
  title?: string;
  description?: string;
  order: string[];
  /** One for each `albumKey`, missing files included. A list, as a file can be `__proto__`. */
  items: AlbumItem[];
  problem?: AlbumProblem;
}

/** In every edit, `null` clears a value and an absent key leaves it alone. */
export type AlbumEdit =
  | { kind: 'items'; names: string[]; set: { [F in keyof AlbumFields]?: AlbumFields[F] | null } }
  | { kind: 'album'; title?: string | null; description?: string | null }
  | { kind: 'order'; order: string[] | null };

/** macOS and git can each hand back another Unicode form of the name that was stored. */
export function albumKey(name: string): string {
  return name.normalize('NFC');
}
