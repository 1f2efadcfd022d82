'use client';

import '@xyflow/react/base.css';
import { Background, Panel, ReactFlow, ReactFlowProvider, useReactFlow } from '@xyflow/react';
import { LocateFixed, Maximize, Minus, Plus } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { type KeyboardEvent, useEffect, useEffectEvent, useMemo, useRef, useState } from 'react';
import { IconButton } from '@/components/ui/button';
import { edgesOf, nodesOf } from './flow';
import { ancestry, layOut, NODE_HEIGHT, NODE_WIDTH, neighbour, type Placed } from './layout';
import { GraphContext, type MemberActions, MemberNode, READABLE_ZOOM } from './member-node';
import type { Member } from './types';

const NODE_TYPES = { member: MemberNode };
const FIT = { maxZoom: 1, padding: 0.08 };
/** A family opens whole if it fits at this zoom, and at the current video otherwise. */
const OPENING_ZOOM = 0.7;
const MARGIN_PX = 24;

interface FamilyGraphProps {
  members: Member[];
  currentId: string;
  onMove: (id: string) => void;
  actions: MemberActions;
}

function Graph({ members, currentId, onMove, actions }: FamilyGraphProps) {
  const t = useTranslations('lineage.graph');
  const flow = useReactFlow();
  const frame = useRef<HTMLElement>(null);
  const [chosenFolds, setFolds] = useState<string[]>([]);
  const line = useMemo(() => ancestry(members, currentId), [members, currentId]);
  // A branch opens when the current video is inside it.
  const folded = useMemo(
    () => new Set(chosenFolds.filter((id) => id === currentId || !line.has(id))),
    [chosenFolds, line, currentId],
  );
  const placed = useMemo(() => layOut(members, folded), [members, folded]);
  const nodes = useMemo(() => nodesOf(placed, currentId, folded), [placed, currentId, folded]);
  const edges = useMemo(() => edgesOf(placed, line), [placed, line]);
  const context = useMemo(() => {
    function onFold(id: string) {
      setFolds(folded.has(id) ? [...folded].filter((other) => other !== id) : [...folded, id]);
      onMove(id);
    }
    return { ...actions, onFold };
  }, [actions, folded, onMove]);
  const current = placed.find(({ member }) => member.id === currentId);

  /** Pans no further than it must to show the whole of a video, at a zoom at which it can be read. */
  function reveal(target: Placed | undefined) {
    if (!target || !frame.current) return;
    const { clientWidth, clientHeight } = frame.current;
    const view = flow.getViewport();
    if (view.zoom < READABLE_ZOOM) {
      return void flow.setCenter(target.x + NODE_WIDTH / 2, target.y + NODE_HEIGHT / 2, { zoom: 1 });
    }
    const shift = (offset: number, start: number, length: number, room: number) =>
      Math.max(MARGIN_PX - start * view.zoom, Math.min(offset, room - MARGIN_PX - (start + length) * view.zoom));
    void flow.setViewport({
      x: shift(view.x, target.x, NODE_WIDTH, clientWidth),
      y: shift(view.y, target.y, NODE_HEIGHT, clientHeight),
      zoom: view.zoom,
    });
  }

  async function open() {
    await flow.fitView(FIT);
    if (flow.getZoom() >= OPENING_ZOOM || !current || !frame.current) return;
    const { clientWidth, clientHeight } = frame.current;
    const x = Math.min(MARGIN_PX, (clientWidth - NODE_WIDTH) / 2 - current.x);
    const y = Math.min(MARGIN_PX, (clientHeight - NODE_HEIGHT) / 2 - current.y);
    await flow.setViewport({ x, y, zoom: 1 });
  }

  const followCurrent = useEffectEvent(() => reveal(current));
  // biome-ignore lint/correctness/useExhaustiveDependencies: it runs when another video becomes the current one
  useEffect(() => followCurrent(), [current?.member.id]);

  function onKeyDown(event: KeyboardEvent) {
    const next = neighbour(placed, currentId, event.key);
    if (event.key.startsWith('Arrow')) event.preventDefault();
    if (!next) return;
    // The focused node may leave the view, and with it the page.
    frame.current?.focus();
    onMove(next.member.id);
  }

  return (
    <section
      ref={frame}
      aria-label={t('label')}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys move through the graph from here
      tabIndex={0}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' || event.target !== frame.current) return onKeyDown(event);
        event.preventDefault();
        if (current) actions.onOpen(current.member);
      }}
      className="h-[calc(100dvh-16rem)] min-h-96 overflow-hidden rounded-lg border bg-subtle [--xy-background-color:transparent] [--xy-edge-stroke:var(--color-line-strong)] [--xy-edge-stroke-width:1.5] [&_.react-flow\_\_attribution_a]:text-muted"
    >
      <p aria-live="polite" className="sr-only">
        {current?.member.prompt}
      </p>
      <GraphContext value={context}>
        <ReactFlow
          nodes={nodes}
          edges={edges}
          nodeTypes={NODE_TYPES}
          onInit={open}
          onNodeClick={(_, { id }) =>
            flow.getZoom() < READABLE_ZOOM && (id === currentId ? reveal(current) : onMove(id))
          }
          onlyRenderVisibleElements
          minZoom={0.005}
          maxZoom={1.5}
          panOnScroll
          zoomOnDoubleClick={false}
          nodesDraggable={false}
          nodesConnectable={false}
          nodesFocusable={false}
          edgesFocusable={false}
          elementsSelectable={false}
          disableKeyboardA11y
          deleteKeyCode={null}
          panActivationKeyCode={null}
        >
          <Background gap={20} color="var(--color-line-strong)" />
          <Panel position="bottom-left" className="flex rounded-md border bg-surface p-0.5 shadow-control">
            <IconButton label={t('zoomIn')} icon={Plus} onClick={() => flow.zoomIn()} />
            <IconButton label={t('zoomOut')} icon={Minus} onClick={() => flow.zoomOut()} />
            <IconButton label={t('fit')} icon={Maximize} onClick={() => flow.fitView(FIT)} />
            <IconButton label={t('locate')} icon={LocateFixed} onClick={() => reveal(current)} />
          </Panel>
        </ReactFlow>
      </GraphContext>
    </section>
  );
}

export function FamilyGraph(props: FamilyGraphProps) {
  return (
    <ReactFlowProvider>
      <Graph {...props} />
    </ReactFlowProvider>
  );
}
