import type { Section } from './arrangement';

export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

/**
 * A grid of equal cells. It scrolls along its main axis, line by line, and each line has `lanes`
 * cells. Lines are rows, except in the List view, where they are columns.
 */
export interface Metrics {
  horizontal: boolean;
  lanes: number;
  width: number;
  height: number;
  gapX: number;
  gapY: number;
  /** Where the first cell is, and the room after the last line. */
  left: number;
  top: number;
  end: number;
  /** The height of a group's header. */
  header: number;
}

/** A place for the focus: an item's index, or `~n` for the header of section `n`. */
export type Stop = number;

type Shape = Pick<Section, 'start' | 'count' | 'title'>;

/** The last index whose value is at most `value`, or 0. */
function lastAtMost(length: number, at: (index: number) => number, value: number): number {
  let low = 0;
  for (let high = length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (at(middle) <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

const clamp = (value: number, low: number, high: number) => Math.max(low, Math.min(high, value));

/** Where everything is, in the pixels of the whole listing. */
export class Geometry {
  /** Along the main axis. */
  readonly length: number;
  readonly count: number;
  readonly headed: boolean;
  /** From one line to the next. */
  readonly pitch: number;
  /** Where each section starts, and then where the last one ends. */
  private readonly starts: number[];
  /** How much of the main axis a header takes. In the List view it lies above its columns. */
  private readonly lead: number;

  constructor(
    readonly metrics: Metrics,
    private readonly sections: readonly Shape[],
  ) {
    const { horizontal, lanes } = metrics;
    this.headed = sections[0]?.title !== undefined;
    this.pitch = horizontal ? metrics.width + metrics.gapX : metrics.height + metrics.gapY;
    this.lead = this.headed && !horizontal ? metrics.header + metrics.gapY : 0;
    let at = horizontal ? metrics.left : metrics.top;
    this.starts = [at];
    for (const { count } of sections) {
      at += this.lead + Math.max(horizontal ? 1 : 0, Math.ceil(count / lanes)) * this.pitch;
      this.starts.push(at);
    }
    this.length = at + metrics.end;
    const last = sections.at(-1);
    this.count = last ? last.start + last.count : 0;
  }

  sectionOf(stop: Stop): number {
    return stop < 0 ? ~stop : lastAtMost(this.sections.length, (n) => this.shape(n).start, stop);
  }

  sectionAt(position: number): number {
    return lastAtMost(this.sections.length, (n) => this.startOf(n), position);
  }

  startOf(section: number): number {
    return this.starts[section] ?? 0;
  }

  /** A stop's extent along the main axis. */
  spanOf(stop: Stop): [start: number, end: number] {
    const { x, y, width, height } = this.rectOf(stop);
    return this.metrics.horizontal ? [x, x + width] : [y, y + height];
  }

  rectOf(stop: Stop): Rect {
    const { horizontal, lanes, width, height, gapX, gapY, left, top, header } = this.metrics;
    const section = this.sectionOf(stop);
    const start = this.startOf(section);
    if (stop < 0) {
      return horizontal
        ? { x: start, y: top, width, height: header }
        : { x: 0, y: start, width: left + lanes * (width + gapX), height: header };
    }
    const within = stop - this.shape(section).start;
    const main = start + this.lead + Math.floor(within / lanes) * this.pitch;
    const lane = within % lanes;
    return horizontal
      ? { x: main, y: top + (this.headed ? header : 0) + lane * (height + gapY), width, height }
      : { x: left + lane * (width + gapX), y: main, width, height };
  }

  /** The items of the lines that lie between two positions on the main axis, `end` excluded. */
  range(from: number, to: number): [start: number, end: number] {
    const gap = this.metrics.horizontal ? this.metrics.gapX : this.metrics.gapY;
    const start = this.indexAtLine(from + gap, Math.floor);
    return [start, Math.max(start, this.indexAtLine(to, Math.ceil))];
  }

  /** The items that a rectangle touches. */
  within(area: Rect): number[] {
    const { horizontal, lanes } = this.metrics;
    const [start, end] = horizontal
      ? this.range(area.x, area.x + area.width)
      : this.range(area.y, area.y + area.height);
    const touched: number[] = [];
    const touchedLanes: boolean[] = [];
    for (let index = start, section = this.sectionOf(start); index < end; index++) {
      while (index >= this.shape(section).start + this.shape(section).count) section++;
      const lane = (index - this.shape(section).start) % lanes;
      if (touchedLanes[lane] === undefined) {
        const { x, y, width, height } = this.rectOf(index);
        touchedLanes[lane] = horizontal
          ? y < area.y + area.height && y + height > area.y
          : x < area.x + area.width && x + width > area.x;
      }
      if (touchedLanes[lane]) touched.push(index);
    }
    return touched;
  }

  /** One line on or back. Headers are lines too, and a short last line is never skipped. */
  stepLine(stop: Stop, direction: 1 | -1): Stop {
    const { lanes } = this.metrics;
    const section = this.sectionOf(stop);
    const { start, count } = this.shape(section);
    const nextHeader = this.headed && section + 1 < this.sections.length ? ~(section + 1) : stop;
    if (stop < 0) {
      if (direction > 0) return count > 0 ? start : nextHeader;
      if (section === 0) return stop;
      const before = this.shape(section - 1);
      if (before.count === 0) return ~(section - 1);
      return before.start + Math.floor((before.count - 1) / lanes) * lanes;
    }
    const line = Math.floor((stop - start) / lanes) + direction;
    if (line < 0) return this.headed ? ~section : stop;
    if (line * lanes >= count) return nextHeader;
    return Math.min(stop + direction * lanes, start + count - 1);
  }

  /** The item in the same lane about `distance` further along the main axis. */
  stepPage(stop: Stop, distance: number): Stop {
    if (this.count === 0) return stop;
    const { lanes } = this.metrics;
    const lane = stop < 0 ? 0 : (stop - this.shape(this.sectionOf(stop)).start) % lanes;
    const lines = Math.sign(distance) * Math.max(1, Math.floor(Math.abs(distance) / this.pitch));
    const position = this.spanOf(stop)[0] + (lines + 0.5) * this.pitch;
    if (position < this.startOf(0) + this.lead) return 0;
    const first = this.indexAtLine(position, Math.floor);
    if (first >= this.count) return this.count - 1;
    const { start, count } = this.shape(this.sectionOf(first));
    const target = Math.min(first + lane, start + count - 1);
    // A page of nothing but headers leads back to the line that it started from.
    return distance < 0 && stop >= 0 && target >= stop ? Math.max(0, stop - lane - 1) : target;
  }

  private indexAtLine(position: number, round: (line: number) => number): number {
    const section = this.sectionAt(position);
    const { start, count } = this.shape(section);
    const line = round((position - this.startOf(section) - this.lead) / this.pitch);
    return start + clamp(line * this.metrics.lanes, 0, count);
  }

  private shape(section: number): Shape {
    return this.sections[section] ?? { start: 0, count: 0 };
  }
}
