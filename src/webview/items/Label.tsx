import type { ComponentChildren } from 'preact';
import { matchRanges, type Range } from '../model/filter';
import { breakLabel } from '../model/labelLines';
import { filter } from '../model/shown';

let ruler: CanvasRenderingContext2D | null | undefined;

/** In the page's font, without asking the page to lay anything out. */
export function textWidth(text: string): number {
  if (ruler === undefined) {
    ruler = document.createElement('canvas').getContext('2d', { willReadFrequently: true });
    const { fontSize, fontFamily } = getComputedStyle(document.body);
    if (ruler) ruler.font = `${fontSize} ${fontFamily}`;
  }
  return ruler?.measureText(text).width ?? 0;
}

function marked(text: string, ranges: readonly Range[], from: number, to: number) {
  const parts: ComponentChildren[] = [];
  let at = from;
  for (const [start, end] of ranges) {
    if (end <= at || start >= to) continue;
    const first = Math.max(at, start);
    parts.push(text.slice(at, first));
    parts.push(<mark>{text.slice(first, (at = Math.min(to, end)))}</mark>);
  }
  return [...parts, text.slice(at, to)];
}

export function Highlighted({ text }: { text: string }) {
  return <>{marked(text, matchRanges(text, filter.value.words), 0, text.length)}</>;
}

interface Props {
  text: string;
  isFileName: boolean;
  width: number;
  lines: number;
}

/** A name in at most so many lines. One that is too long loses the end of its stem, not its extension. */
export function Label({ text, isFileName, width, lines }: Props) {
  const ranges = matchRanges(text, filter.value.words);
  const { starts, tail } = breakLabel(text, isFileName, lines, (part) => textWidth(part) <= width);
  return (
    <div class="label">
      {starts.map((start, line) => {
        const end = starts[line + 1] ?? text.length;
        if (tail === undefined || end < text.length) {
          return <div class="line">{marked(text, ranges, start, end)}</div>;
        }
        return (
          <div class="line cut">
            <span
              class="stem"
              style={{ maxWidth: textWidth(`${text.slice(start, tail.kept)}…`) + 0.5 }}
            >
              {marked(text, ranges, start, tail.start)}
            </span>
            <span>{marked(text, ranges, tail.start, end)}</span>
          </div>
        );
      })}
    </div>
  );
}
