import { type Edge, type NodeHandle, Position } from '@xyflow/react';
import { NODE_HEIGHT, NODE_WIDTH, type Placed } from './layout';
import type { MemberNodeType } from './member-node';

// With its size and handles known, a node need not be drawn before it comes into view.
const HANDLES: NodeHandle[] = [
  { type: 'target', position: Position.Left, x: 0, y: NODE_HEIGHT / 2 },
  { type: 'source', position: Position.Right, x: NODE_WIDTH, y: NODE_HEIGHT / 2 },
];
const SIZE = { width: NODE_WIDTH, height: NODE_HEIGHT };
const LINE_OF_DESCENT = { stroke: 'var(--color-accent)', strokeWidth: 2 };

export function nodesOf(placed: Placed[], currentId: string, folded: ReadonlySet<string>): MemberNodeType[] {
  return placed.map(({ member, x, y }) => ({
    id: member.id,
    type: 'member',
    position: { x, y },
    ...SIZE,
    measured: SIZE,
    handles: HANDLES,
    data: { member, isCurrent: member.id === currentId, isFolded: folded.has(member.id) },
  }));
}

/** The edges that lead to `line` stand out, and come last so that they lie on top of their siblings. */
export function edgesOf(placed: Placed[], line: ReadonlySet<string>): Edge[] {
  return placed
    .flatMap(({ member: { id, parentId } }) => (parentId ? { id, source: parentId, target: id } : []))
    .sort((a, b) => Number(line.has(a.id)) - Number(line.has(b.id)))
    .map((edge) => ({
      ...edge,
      type: 'smoothstep',
      interactionWidth: 0,
      style: line.has(edge.id) ? LINE_OF_DESCENT : undefined,
      domAttributes: { 'aria-hidden': true },
    }));
}
