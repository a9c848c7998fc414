import { stemLength } from '../../shared/fileNames';

export interface LabelLines {
  /** Where each line starts. */
  starts: number[];
  /** Where the part starts that stays visible although the last line is too long. */
  tail?: number;
}

const graphemes = new Intl.Segmenter();
const plain = /^[ -~]*$/;

/** Breaks a label into lines, after a separator where that wastes little room. */
export function breakLabel(
  text: string,
  isFileName: boolean,
  maxLines: number,
  fits: (part: string) => boolean,
): LabelLines {
  const starts = [0];
  const stem = isFileName ? stemLength(text, false) : text.length;
  const extension = text.length - stem <= 8 ? stem : text.length;
  for (let start = 0; !fits(text.slice(start)); starts.push(start)) {
    if (starts.length === maxLines) return { starts, tail: Math.max(start, extension) };
    const rest = text.slice(start, extension);
    const cuts = plain.test(rest)
      ? Array.from(rest, (_, index) => index + 1)
      : Array.from(graphemes.segment(rest), ({ index, segment }) => index + segment.length);
    let low = 0;
    for (let high = cuts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (fits(rest.slice(0, cuts[middle]))) low = middle;
      else high = middle - 1;
    }
    const longest = cuts[low];
    if (longest === undefined) return { starts, tail: start };
    const separator = /.*[\s_.-](?=.)/s.exec(rest.slice(0, longest + 1))?.[0].length ?? 0;
    const remainderFits = fits(text.slice(start + separator));
    start += separator > longest * 0.6 || (separator > 0 && remainderFits) ? separator : longest;
  }
  return { starts };
}
