import assert from 'node:assert/strict';
import fc from 'fast-check';
import { albumRank, moveBefore, moveByOne } from '../../../src/shared/albumOrder.ts';
import { seeded } from './fixtures.mjs';

const byOne = (order, shown, selected, direction) =>
  moveByOne([...order], [...shown], new Set(selected), direction).join('');
const before = (order, selected, target) =>
  moveBefore([...order], [...order], new Set(selected), target).join('');

describe('album order', () => {
  it('moves a scattered selection by one', () => {
    assert.equal(byOne('abcde', 'abcde', 'bce', 'up'), 'bcaed');
    assert.equal(byOne('abcde', 'abcde', 'ace', 'down'), 'badce');
  });

  it('leaves missing and filtered-out files in their places', () => {
    assert.equal(byOne('aXbYc', 'abc', 'c', 'up'), 'aXcYb');
  });

  it('puts new files last', () => {
    assert.equal(byOne('bX', 'bac', 'c', 'up'), 'bXca');
    assert.deepEqual(['n', 'a', 'b'].map(albumRank(['b', 'a'])), [2, 1, 0]);
  });

  it('ranks a name in either Unicode form', () => {
    assert.equal(albumRank(['e\u0301', 'a'])('\u00e9'), 0);
  });

  it('drops before a name, before one of the selection, or at the end', () => {
    assert.equal(before('abcde', 'ae', 'c'), 'baecd');
    assert.equal(before('abcde', 'ace', 'c'), 'baced');
    assert.equal(before('abcde', 'ab', undefined), 'cdeab');
  });

  it('changes something exactly when a selected name has a neighbour to pass, and loses no name', () => {
    const file = fc.record({ shown: fc.boolean(), selected: fc.boolean() });
    const property = fc.property(fc.array(file), fc.constantFrom('up', 'down'), (files, way) => {
      const order = files.map((_, index) => `${index}`);
      const shown = order.filter((name) => files[name].shown);
      const selected = new Set(shown.filter((name) => files[name].selected));
      const moved = moveByOne(order, shown, selected, way);
      const passes = (name, index) => {
        const neighbour = shown[index + (way === 'up' ? -1 : 1)];
        return selected.has(name) && neighbour !== undefined && !selected.has(neighbour);
      };
      assert.equal(shown.some(passes), moved.join() !== order.join());
      assert.deepEqual(moved.toSorted(), order.toSorted());
      for (const name of order) if (!files[name].shown) assert.equal(moved[name], name);
    });
    fc.assert(property, seeded);
  });

  it('moves half of 100,000 names', () => {
    const names = Array.from({ length: 100_000 }, (_, index) => `${index}.jpg`);
    const odd = new Set(names.filter((_, index) => index % 2));
    assert.equal(moveByOne(names, names, odd, 'up').at(-1), '99998.jpg');
  });
});
