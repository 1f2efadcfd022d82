interface Member {
  id: string;
  parentId: string | null;
  quota: bigint;
}

interface Branch {
  depth: number;
  /** The member and all that descend from it. */
  branchSize: number;
  branchQuota: bigint;
}

/** Depth first, siblings in their given order, so a member's branch is the `branchSize` items that start at it. */
export function familyTree<Item extends Member>(members: Item[]): (Item & Branch)[] {
  const nodes = new Map(
    members.map((item) => [item.id, { ...item, depth: 0, branchSize: 1, branchQuota: item.quota }]),
  );
  const parentOf = ({ parentId }: Member) => (parentId === null ? undefined : nodes.get(parentId));
  const children = new Map<Member | undefined, (Item & Branch)[]>();
  for (const node of [...nodes.values()].reverse()) {
    const siblings = children.get(parentOf(node)) ?? [];
    siblings.push(node);
    children.set(parentOf(node), siblings);
  }

  // A loop, because a chain of extensions can be deeper than the call stack.
  const ordered: (Item & Branch)[] = [];
  const waiting = children.get(undefined) ?? [];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    node.depth = (parentOf(node)?.depth ?? -1) + 1;
    ordered.push(node);
    for (const child of children.get(node) ?? []) waiting.push(child);
  }
  for (const node of ordered.toReversed()) {
    const parent = parentOf(node);
    if (!parent) continue;
    parent.branchSize += node.branchSize;
    parent.branchQuota += node.branchQuota;
  }
  return ordered;
}
