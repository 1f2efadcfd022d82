import type { Member } from './types';

export const NODE_WIDTH = 288;
export const NODE_HEIGHT = 120;
const COLUMN_WIDTH = NODE_WIDTH + 48;
const ROW_HEIGHT = NODE_HEIGHT + 16;

export interface Placed {
  member: Member;
  x: number;
  y: number;
}

/**
 * A column for each generation and a row for each line of descent. A video is level with its first child, so the
 * two stay in view together however large the family is. `members` come depth first.
 */
export function layOut(members: Member[], folded: ReadonlySet<string>): Placed[] {
  const placed: Placed[] = [];
  let row = 0;
  let index = 0;
  for (let member = members[0]; member; member = members[index]) {
    placed.push({ member, x: member.depth * COLUMN_WIDTH, y: row * ROW_HEIGHT });
    const isFolded = folded.has(member.id);
    if (isFolded || member.branchSize === 1) row++;
    index += isFolded ? member.branchSize : 1;
  }
  return placed;
}

/** Where an arrow key leads: left to the parent, right to the first child, up and down within the generation. */
export function neighbour(placed: Placed[], id: string, key: string): Placed | undefined {
  const from = placed.find(({ member }) => member.id === id);
  if (!from) return undefined;
  if (key === 'ArrowLeft') return placed.find(({ member }) => member.id === from.member.parentId);
  if (key === 'ArrowRight') return placed.find(({ member }) => member.parentId === id);
  if (key === 'ArrowUp') return placed.findLast(({ x, y }) => x === from.x && y < from.y);
  return key === 'ArrowDown' ? placed.find(({ x, y }) => x === from.x && y > from.y) : undefined;
}

/** A member's id, and those of all that it descends from. */
export function ancestry(members: Member[], id: string): Set<string> {
  const parentOf = new Map(members.map((member) => [member.id, member.parentId]));
  const line = new Set<string>();
  for (let next: string | null | undefined = id; next; next = parentOf.get(next)) line.add(next);
  return line;
}
