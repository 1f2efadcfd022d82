'use client';

import '@xyflow/react/base.css';
import { Background, Panel, ReactFlow, ReactFlowProvider } from '@xyflow/react';
import { LocateFixed, Maximize, Minus, Plus } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { type KeyboardEvent, useEffect, useEffectEvent, useMemo, useRef, useState } from 'react';
import { IconButton } from '@/components/ui/button';
import { edgesOf, nodesOf } from './flow';
import { ancestry, layOut, neighbour } from './layout';
import { GraphContext, type MemberActions, MemberNode } from './member-node';
import type { Member } from './types';
import { useView } from './view';

const NODE_TYPES = { member: MemberNode };

interface FamilyGraphProps {
  members: Member[];
  currentId: string;
  onMove: (id: string) => void;
  actions: MemberActions;
}

function Graph({ members, currentId, onMove, actions }: FamilyGraphProps) {
  const t = useTranslations('lineage.graph');
  const frame = useRef<HTMLElement>(null);
  const view = useView(frame);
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

  const followCurrent = useEffectEvent(() => view.reveal(current));
  // biome-ignore lint/correctness/useExhaustiveDependencies: it runs when another video becomes the current one
  useEffect(() => followCurrent(), [current?.member.id]);

  function onKeyDown(event: KeyboardEvent) {
    const opens = event.key === 'Enter' && event.target === frame.current;
    if (event.altKey || !(opens || event.key.startsWith('Arrow'))) return;
    event.preventDefault();
    if (opens && current) actions.onOpen(current.member);
    const next = neighbour(placed, currentId, event.key);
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
      onKeyDown={onKeyDown}
      className="h-[calc(100dvh-16rem)] min-h-96 overflow-hidden rounded-lg border bg-subtle [--xy-background-color:transparent] [--xy-edge-stroke:var(--color-line-strong)] [--xy-edge-stroke-width:1.5] [--xy-attribution-background-color:transparent] [&_a]:text-muted!"
    >
      <p aria-live="polite" className="sr-only">
        {current?.member.prompt}
      </p>
      <GraphContext value={context}>
        <ReactFlow
          nodes={nodes}
          edges={edges}
          nodeTypes={NODE_TYPES}
          onInit={() => view.openAt(current, placed)}
          onNodeClick={(_, { id }) => !view.isReadable() && (id === currentId ? view.reveal(current) : onMove(id))}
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
            <IconButton label={t('zoomIn')} icon={Plus} onClick={view.zoomIn} />
            <IconButton label={t('zoomOut')} icon={Minus} onClick={view.zoomOut} />
            <IconButton label={t('fit')} icon={Maximize} onClick={view.showAll} />
            <IconButton label={t('locate')} icon={LocateFixed} onClick={() => view.reveal(current)} />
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
