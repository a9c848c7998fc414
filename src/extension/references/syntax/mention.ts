/** What surrounds a path, which decides how its characters are escaped. */
export type Container =
  | 'link'
  | 'angleLink'
  | 'css'
  | 'attribute'
  | 'xmlText'
  | 'string'
  | 'rawString'
  | 'scalar'
  | 'word';

/** What the text does with a path, which decides where the path starts. */
export type Role =
  /** A Markdown link: from the document. */
  | 'link'
  /** An HTML or CSS URL: from the document, or from the site when the document is a component. */
  | 'url'
  | 'import'
  /** Any other value: from the document or the project. */
  | 'value'
  /** Only a part of a path that is put together at run time. */
  | 'fragment'
  /** A name in a sentence, a comment or a code sample. */
  | 'prose';

export interface Enclosure {
  /** The path as it is written, without `?query` and `#fragment`. */
  raw: string;
  container: Container;
  role: Role;
  quote?: string;
  /** Whether whoever reads the path decodes `%20`. */
  url?: boolean;
  /** For a fragment, what is put before it; for prose, words that might be part of the name. */
  lead?: string;
  /** For a fragment, what is put after it. */
  rest?: string;
}

/** A place in a text that may name an asset. Lines and columns count from 0, in UTF-16 units. */
export interface Mention extends Enclosure {
  line: number;
  column: number;
}

/** Stands for a part of a path that is only known at run time. No file name can contain it. */
export const hole = '\0';
