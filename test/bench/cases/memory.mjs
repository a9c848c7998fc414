import { builtInPhotos } from '../built-in-photos.mjs';

export const title = 'Browser memory added (one reading each, in a new browser)';

const stops = 25;

/** @type {import('../stage.mjs').Case} */
export async function run({ stage, fixtures: { photos, hundredThousand }, report }) {
  const { megabytes } = await builtInPhotos(stage, photos);
  const builtIn = report.figure('Built-in preview, 300 photos', megabytes, 'MB');

  const window = await stage.freshWindow();
  const baseline = await window.megabytes();
  const added = async () => (await window.megabytes()) - baseline;
  await window.open(photos, { final: true });
  await window.idle();
  const ours = report.figure('300 photos', await added(), 'MB');
  report.figure('  against the built-in', ours / builtIn, 'x', { atMost: 1 / 5 });

  await window.open(hundredThousand, { final: true });
  /** Each pass stops at other places, so that it loads pictures that none before it did. */
  const scrollThrough = async (/** @type {number} */ offset) => {
    for (let stop = 0; stop < stops; stop++) {
      await window.probe.evaluate(
        async (probe, share) => {
          await probe.scrollTo(share);
          await probe.reach({ final: true });
        },
        (stop + offset) / stops,
      );
    }
    await window.idle();
    return added();
  };
  report.figure('100,000 icons, scrolled through once', await scrollThrough(0.3), 'MB');
  const second = report.figure('  twice', await scrollThrough(0.6), 'MB');
  const third = report.figure('  three times', await scrollThrough(0.9), 'MB', { atMost: 150 });
  report.figure('  growth in the last pass', third - second, 'MB', { atMost: 10 });
}
