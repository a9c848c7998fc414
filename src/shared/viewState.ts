export const viewIds = [
  'thumbnails',
  'largeIcons',
  'smallIcons',
  'list',
  'tiles',
  'details',
] as const;
export type ViewId = (typeof viewIds)[number];

export const labelSources = ['name', 'caption', 'photographer'] as const;
export type LabelSource = (typeof labelSources)[number];

export const zoomLimits = { min: 32, max: 512 } as const;
export const columnWidthLimits = { min: 48, max: 2000 } as const;

export interface SortKey {
  /** A column's id, or `album`. */
  by: string;
  descending: boolean;
}

export interface ColumnState {
  id: string;
  /** Absent until the user resizes the column. */
  width?: number;
}

/** How one folder is shown. It holds only what the user chose; the rest follows the settings. */
export interface ViewState {
  view?: ViewId;
  sort?: SortKey[];
  /** A column's id, or empty for no groups. */
  group?: string;
  columns?: ColumnState[];
  zoom?: number;
  label?: LabelSource;
}

/** The side panes, the same for every folder. */
export interface PaneState {
  tree?: boolean;
  treeWidth?: number;
  propertiesWidth?: number;
}

/** The side of the square that a view shows pictures in, in CSS pixels. */
export function pictureSizeOf(view: ViewId, zoom: number, rowHeight: number): number {
  const sizes = { largeIcons: 64, smallIcons: 18, list: 18, tiles: 56 };
  return { ...sizes, thumbnails: zoom, details: rowHeight - 4 }[view];
}
