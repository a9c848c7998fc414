import type { Move } from '../resolution/world';
import type { Direction, LineChange } from '../text/change';
import type { Patched } from '../text/patch';

export interface Root {
  path: string;
  /** Where Node can read the folder. Without it, the host reads for the scanner. */
  diskPath?: string;
  /** Put before paths that are shown: the folder's name and a slash, if there are several. */
  label: string;
  /** `files.exclude` and `search.exclude`. `when` names a sibling, as in those settings. */
  excludes: { glob: string; when?: string }[];
  useIgnoreFiles: boolean;
  encoding: string;
}

export interface Usage {
  /** The files with a certain reference, relative to the workspace and sorted. */
  files: string[];
  /** The number of certain references. */
  count: number;
  /** Something else may reach it too. It is unused only if `count` is 0 and this is false. */
  possible: boolean;
}

export interface Site {
  source: string;
  line: number;
  column: number;
  text: string;
}

export interface Skipped extends Site {
  why: 'doubtful' | 'unreachable' | 'unwritable' | 'unencodable' | 'unknownEncoding' | 'readOnly';
}

export interface PlannedFile {
  source: string;
  /** Where the source is after the moves. */
  destination: string;
  encoding: string;
  lines: LineChange[];
}

export interface Plan {
  files: PlannedFile[];
  skipped: Skipped[];
  /** The moved files that might hold references. */
  movedSources: string[];
}

export interface PlanRequest {
  moves: Move[];
  /** What VS Code's Markdown updater will see move. Links to and from there are left to it. */
  leftToMarkdown?: string[];
}

export type EntryKind = 'file' | 'folder' | 'link' | 'other';

export interface FileStamp {
  size: number;
  modified: number;
}

export interface ScannerCalls {
  open(workspace: { roots: Root[]; ignoresCase: boolean }): void;
  /** Takes in changed paths, or looks at every file, and tells whether any usage may differ. */
  update(paths: string[] | 'everything'): boolean;
  /** Gives the text of an unsaved buffer, or withdraws it. */
  buffer(buffer: { path: string; text: string | undefined }): boolean;
  usage(paths: string[]): Usage[];
  sites(path: string): Site[];
  plan(request: PlanRequest): Plan;
  patch(request: {
    bytes: Uint8Array;
    change: { encoding: string; lines: LineChange[] };
    direction: Direction;
  }): Patched;
  /** Adds files to those that `duplicates` compares. */
  compare(files: { path: string; diskPath?: string }[]): void;
  duplicates(nothing: undefined): number[][];
}

export interface HostCalls {
  list(folder: string): [name: string, kind: EntryKind][] | undefined;
  stamp(path: string): FileStamp | undefined;
  read(path: string): Uint8Array | undefined;
}
