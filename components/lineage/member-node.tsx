'use client';

import { Handle, type Node, type NodeProps, Position, useViewportStore } from '@xyflow/react';
import { ChevronLeft, ChevronRight, WandSparkles } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { createContext, memo, use } from 'react';
import { TaskPreview } from '@/components/tasks/task-preview';
import { TaskCharge, TaskStatus, useFormatText, useTypeLabel } from '@/components/tasks/task-status';
import type { Scope } from '@/components/tasks/types';
import { cn } from '@/components/ui/cn';
import { useFormatQuota } from '@/components/ui/money';
import type { Member } from './types';
import { READABLE_ZOOM } from './view';

const BLOCKS: Partial<Record<Member['status'], string>> = { succeeded: 'bg-success/50', failed: 'bg-danger/60' };
const FOOT_BUTTON = 'flex h-full items-center gap-1 px-2.5 -outline-offset-2 hover:bg-hover [&_svg]:size-3';

export interface MemberActions {
  scope: Scope;
  onOpen: (member: Member) => void;
  /** Only for the family's owner. */
  onSequel?: (member: Member) => void;
}

export const GraphContext = createContext<(MemberActions & { onFold: (id: string) => void }) | null>(null);

type CardProps = { member: Member; isCurrent: boolean; isFolded: boolean };
export type MemberNodeType = Node<CardProps, 'member'>;

const Card = memo(function Card({ member, isCurrent, isFolded }: CardProps) {
  const t = useTranslations('lineage');
  const typeLabel = useTypeLabel();
  const formatText = useFormatText();
  const formatQuota = useFormatQuota();
  const graph = use(GraphContext);
  if (!graph) return null;
  // Tab stops at one video only; the arrow keys reach the rest.
  const tabIndex = isCurrent ? 0 : -1;
  const Chevron = isFolded ? ChevronRight : ChevronLeft;
  return (
    <div
      data-testid="member"
      className={cn(
        'pointer-events-auto flex size-full flex-col overflow-hidden rounded-lg border bg-surface text-ink',
        isCurrent ? 'border-accent ring-1 ring-accent' : 'border-line-strong',
      )}
    >
      <button
        type="button"
        data-opens-row={member.id}
        aria-current={isCurrent || undefined}
        tabIndex={tabIndex}
        onClick={() => graph.onOpen(member)}
        className="flex min-h-0 flex-1 gap-2.5 rounded-t-lg p-2 text-left -outline-offset-2 hover:bg-subtle"
      >
        <TaskPreview scope={graph.scope} task={member} className="w-20" />
        <span className="flex min-w-0 flex-1 flex-col text-xs">
          <span className="wrap-anywhere line-clamp-2 font-medium">{member.prompt || typeLabel(member.type)}</span>
          <span className="truncate text-muted">
            {[typeLabel(member.type), formatText(member)].filter(Boolean).join(' · ')}
          </span>
          <span className="mt-auto flex items-center justify-between gap-1">
            <TaskStatus task={member} />
            <TaskCharge task={member} />
          </span>
        </span>
      </button>
      <div className="flex h-7 shrink-0 border-t bg-subtle text-xs">
        {member.branchSize > 1 ? (
          <button
            type="button"
            aria-expanded={!isFolded}
            title={t(isFolded ? 'unfold' : 'fold')}
            tabIndex={tabIndex}
            onClick={() => graph.onFold(member.id)}
            className={cn(FOOT_BUTTON, 'min-w-0 whitespace-nowrap tabular-nums', isFolded && 'font-medium text-accent')}
          >
            {t('branch', { count: member.branchSize, total: formatQuota(member.branchQuota) })}
            <Chevron aria-hidden />
          </button>
        ) : (
          <span className="self-center truncate px-2.5 text-muted">{member.model}</span>
        )}
        {member.sequel && graph.onSequel && (
          <button
            type="button"
            tabIndex={tabIndex}
            onClick={() => graph.onSequel?.(member)}
            className={cn(FOOT_BUTTON, 'ml-auto shrink-0 font-medium text-accent')}
          >
            <WandSparkles aria-hidden />
            {t(`sequel.${member.sequel.type}.action`)}
          </button>
        )}
      </div>
    </div>
  );
});

export function MemberNode({ data }: NodeProps<MemberNodeType>) {
  const isReadable = useViewportStore(({ transform }) => transform[2] >= READABLE_ZOOM);
  const colour = data.isCurrent ? 'bg-primary' : (BLOCKS[data.member.status] ?? 'bg-info/50');
  return (
    <>
      <Handle type="target" position={Position.Left} className="invisible" />
      {isReadable ? <Card {...data} /> : <div className={cn('size-full cursor-zoom-in', colour)} />}
      <Handle type="source" position={Position.Right} className="invisible" />
    </>
  );
}
