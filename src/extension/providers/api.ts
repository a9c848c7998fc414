import type { CancellationToken, Disposable, ProviderResult, Uri } from 'vscode';

/** What activating Folder Thumbnails returns. Later releases only add to it. */
export interface FolderThumbnailsApi {
  /** Goes up when something is added. Check it with `>=`. */
  readonly version: number;
  registerThumbnailProvider(provider: ThumbnailProvider): Disposable;
  registerColumn(column: ColumnProvider): Disposable;
}

export interface Provider {
  /** Unique, such as `publisher.extension.name`. */
  readonly id: string;
  /** Change it to make the cached results stale. */
  readonly version?: string;
}

export interface ThumbnailProvider extends Provider {
  /** The file extensions to handle, without the dot. */
  readonly extensions: readonly string[];
  /**
   * Gives the bytes of an image in any format that Folder Thumbnails reads, SVG included. It is
   * scaled down to `size` pixels on its longer side. An error's message is shown on the tile.
   */
  provideThumbnail(uri: Uri, size: number, token: CancellationToken): ProviderResult<Uint8Array>;
}

export interface ColumnProvider extends Provider {
  readonly title: string;
  /** How values sort and which filter terms apply. The default is `text`. */
  readonly type?: 'text' | 'number';
  /** The file extensions that have a value, without the dot. The default is every file. */
  readonly extensions?: readonly string[];
  provideValue(uri: Uri, token: CancellationToken): ProviderResult<string | number>;
}
