import fc from 'fast-check';
import { expect, test } from 'vitest';
import { familyTree } from './family-tree';

test('every branch is a run of the list, and its total is the sum of that run', () => {
  const families = fc.array(fc.tuple(fc.nat(), fc.bigInt(0n, 10n ** 9n)), { minLength: 1, maxLength: 60 });
  fc.assert(
    fc.property(families, fc.boolean(), (seeds, isBackwards) => {
      const members = seeds.map(([pick, quota], index) => ({
        id: `${index}`,
        parentId: index === 0 ? null : `${pick % index}`,
        quota,
      }));
      const ancestry = ({ id, parentId }) => (parentId === null ? [id] : [id, ...ancestry(members[parentId])]);
      const tree = familyTree(isBackwards ? members.toReversed() : members);

      expect(tree).toHaveLength(members.length);
      tree.forEach((node, index) => {
        const branch = members.filter((member) => ancestry(member).includes(node.id));
        const run = tree.slice(index, index + node.branchSize);
        expect(run.map(({ id }) => id).sort()).toEqual(branch.map(({ id }) => id).sort());
        expect(node.branchQuota).toBe(branch.reduce((sum, { quota }) => sum + quota, 0n));
        expect(node.depth).toBe(ancestry(node).length - 1);
      });
    }),
    { seed: 4, numRuns: 50 },
  );
});

test('a chain of 20,000 extensions is totalled', () => {
  const chain = Array.from({ length: 20_000 }, (_, n) => ({ id: `${n}`, parentId: n ? `${n - 1}` : null, quota: 3n }));
  expect(familyTree(chain)[0]).toMatchObject({ branchSize: 20_000, branchQuota: 60_000n });
});
