import assert from 'node:assert/strict';
import fc from 'fast-check';
import { defaultPattern, needsMetadata, planRenames } from '../../../src/shared/batchRename.ts';
import { systemRules } from '../../../src/shared/fileNames.ts';
import { filesAt, ModelWorld } from './modelWorld.mjs';

function plan(items, pattern, siblings = [], system = 'linux') {
  const full = items.map((item) => (typeof item === 'string' ? { name: item } : item));
  return planRenames(full, { ...defaultPattern, ...pattern }, siblings, systemRules[system]);
}
const namesOf = (...parts) => plan(...parts).rows.map((row) => row.new);
const problemsOf = (...parts) => plan(...parts).rows.map((row) => row.problem);

describe('batch rename', () => {
  it('replaces text literally and keeps the extension', () => {
    assert.deepEqual(namesOf(['PNG (1).png'], { find: 'png (', replace: '$&' }), ['$&1).png']);
    assert.deepEqual(namesOf(['aA.png'], { find: 'a', replace: 'b', matchCase: true }), ['bA.png']);
    assert.deepEqual(namesOf(['cafe\u0301.png'], { find: '\u00e9', replace: 'e' }), ['cafe.png']);
    assert.deepEqual(namesOf([{ name: 'v1.2', isFolder: true }], { template: '{name}x' }), [
      'v1.2x',
    ]);
  });

  it('replaces by regular expression, and the whole name only once', () => {
    const regex = true;
    assert.deepEqual(namesOf(['a-12.png'], { regex, find: '(\\w)\\-(\\d+)', replace: '$2$1' }), [
      '12a.png',
    ]);
    assert.deepEqual(namesOf(['a.png'], { regex, find: '(.*)', replace: 'x$1' }), ['xa.png']);
  });

  it('says what is wrong with a pattern and changes nothing', () => {
    for (const [pattern, problem] of [
      [{ regex: true, find: '(' }, /regular expression is not valid: Unterminated group/],
      [{ template: '{constructor}' }, /\{constructor\} is not a token/],
      [{ counterStart: NaN }, /whole number/],
      [{ counterPadding: 1e9 }, /20 digits/],
    ]) {
      const result = plan(['a.png'], pattern);
      assert.match(result.problem, problem);
      assert.deepEqual([result.rows, result.ready], [[{ old: 'a.png', new: 'a.png' }], false]);
    }
  });

  it('restyles words in any script', () => {
    const names = ['myHTMLIcon_v2@2x.PNG', "Été à l'eau (1).png", 'icon2X.png'];
    const styled = (caseStyle) => namesOf(names, { caseStyle });
    assert.deepEqual(styled('kebab'), ['my-html-icon-v2@2x.PNG', 'été-à-leau-1.png', 'icon2x.png']);
    assert.equal(styled('snake')[0], 'my_html_icon_v2@2x.PNG');
    assert.equal(styled('camel')[1], 'étéÀLeau1.png');
    assert.equal(styled('upper')[2], 'ICON2X.png');
    assert.equal(styled('lower')[0], 'myhtmlicon_v2@2x.PNG');
  });

  it('fills in the counter, the date taken and the dimensions', () => {
    const item = { name: 'z.jpg', taken: '2024-05-01T09:30:00', width: 40, height: 30 };
    const pattern = {
      template: '{date}_{time} {dimensions} {{{counter}}}',
      counterStart: 9,
      counterPadding: 3,
    };
    const { rows, ready } = plan([item, 'a.jpg'], pattern);
    assert.deepEqual(rows[0], { old: 'z.jpg', new: '2024-05-01_093000 40x30 {009}.jpg' });
    assert.match(rows[1].problem, /no date taken/);
    assert.deepEqual(
      [ready, needsMetadata(pattern), needsMetadata(defaultPattern)],
      [false, true, false],
    );
  });

  it('marks names that are empty, illegal, taken or wanted twice', () => {
    assert.match(problemsOf(['a.png'], { find: 'a' })[0], /empty/);
    assert.match(problemsOf(['a.png'], { template: 'a?' }, [], 'windows')[0], /cannot contain \?/);
    assert.match(problemsOf(['a.png'], { template: 'b' }, ['B.png'], 'macos')[0], /B\.png already/);
    for (const problem of problemsOf(['a.png', 'b.png'], { template: 'c' }))
      assert.match(problem, /Several/);
  });

  it('allows swaps, changes of case, and one name in two folders', () => {
    assert.ok(plan(['2.png', '1.png'], { template: '{counter}' }).ready);
    assert.ok(plan(['a.png'], { caseStyle: 'upper' }, [], 'windows').ready);
    assert.ok(plan(['d/a.png', 'e/a.png'], { template: 'b' }, ['b.png']).ready);
  });

  it('lets a selected sidecar follow its file without taking a number', () => {
    const names = namesOf(['a.png', 'a.png.meta', 'b.png'], { template: '{counter}' });
    assert.deepEqual(names, ['1.png', '1.png.meta', '2.png']);
    assert.match(problemsOf(['a.png'], { template: 'b' }, ['a.xmp', 'b.xmp'])[0], /b\.xmp already/);
  });

  it('previews exactly what the rename then does', () => {
    const pool = [
      '1.png',
      '2.png',
      'a.png',
      'b.jpg',
      'b.cr2',
      '1.cr2',
      'b.xmp',
      '1.xmp',
      'a.png.meta',
      '2.png.meta',
    ];
    const pattern = fc.constantFrom(
      { template: '{counter}' },
      { template: 'b' },
      { caseStyle: 'upper' },
      { find: '1', replace: 'a' },
    );
    const property = async (siblings, count, chosen, system) => {
      const { rows, ready } = plan(siblings.slice(0, count), chosen, siblings, system);
      const world = new ModelWorld(filesAt(...siblings.map((name) => `a/${name}`)), { a: system });
      const requests = rows.map((row) => ({ path: `a/${row.old}`, name: row.new }));
      const error = await world.attempt(() => world.files.rename(requests));
      assert.equal(
        error !== undefined,
        rows.some((row) => row.problem),
      );
      if (ready)
        for (const row of rows) assert.equal(world.state().files[`a/${row.new}`], `a/${row.old}`);
    };
    const parts = [
      fc.shuffledSubarray(pool),
      fc.nat(10),
      pattern,
      fc.constantFrom('linux', 'windows'),
    ];
    return fc.assert(fc.asyncProperty(...parts, property), { seed: 2, numRuns: 500 });
  });
});
