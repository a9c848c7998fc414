export const title = '10,000 and 100,000 icons, cold: first screen';

/** @type {import('../stage.mjs').Case} */
export async function run({ stage, fixtures: { tenThousand, hundredThousand }, report }) {
  const theirs = await report.sample(async () => {
    const window = await stage.window();
    return (await window.openBuiltIn(tenThousand, { strip: true })).strip;
  });
  const builtIn = report.figure('Built-in preview, 10,000', theirs, 'ms');

  // The built-in leaves a large heap behind, whose collection would be charged to our side.
  const window = await stage.freshWindow();
  const firstScreen = (/** @type {string} */ folder) =>
    report.sample(async () => {
      await window.cool();
      return (await window.open(folder, { pictures: true })).pictures;
    });
  const fewer = report.figure('10,000', await firstScreen(tenThousand), 'ms');
  report.figure('  against the built-in', fewer / builtIn, 'x', { atMost: 1 / 5 });
  const more = report.figure('100,000', await firstScreen(hundredThousand), 'ms');
  report.figure('  against 10,000', more / fewer, 'x', { atMost: 2 });
}
