'use client';

import { useQuery } from '@tanstack/react-query';
import { Ban, Clapperboard, Hourglass, type LucideIcon, Shapes, TimerOff, Trash2 } from 'lucide-react';
import { useCallback, useState } from 'react';
import { cn } from '@/components/ui/cn';
import { isOpen } from '@/lib/tasks/model';
import { taskPath } from './paths';
import { loadStill } from './stills';
import type { Scope, TaskSummary } from './types';

const KEEP_STILL_MS = 60_000;
const VIDEO_ICONS = { ready: Clapperboard, expired: TimerOff, deleted: Trash2 };

export function placeholderIcon({ video, status }: TaskSummary): LucideIcon {
  if (video) return VIDEO_ICONS[video];
  if (status === 'failed') return Ban;
  return isOpen(status) ? Hourglass : Shapes;
}

/** A still of the task's video, loaded when it comes into view, or a sign of why there is none. */
export function TaskPreview({ scope, task, className }: { scope: Scope; task: TaskSummary; className?: string }) {
  const [wasSeen, setSeen] = useState(false);
  const isReady = task.video === 'ready';
  const { data: still } = useQuery({
    queryKey: ['still', task.id],
    queryFn: ({ signal }) => loadStill(`${taskPath(scope, task.id)}/content`, task.hasThumbnail, signal),
    enabled: isReady && wasSeen,
    staleTime: 'static',
    gcTime: KEEP_STILL_MS,
  });
  const watch = useCallback((element: HTMLElement) => {
    const observer = new IntersectionObserver(
      (entries) => entries.some((seen) => seen.isIntersecting) && setSeen(true),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  const paint = useCallback(
    (canvas: HTMLCanvasElement | null) => {
      if (still) canvas?.getContext('2d')?.drawImage(still, 0, 0);
    },
    [still],
  );
  const Icon = placeholderIcon(task);
  return (
    <span
      ref={watch}
      aria-hidden
      className={cn(
        'relative grid shrink-0 place-items-center overflow-hidden rounded-sm bg-hover text-muted',
        className,
      )}
    >
      {isReady && still ? (
        <canvas ref={paint} width={still.width} height={still.height} className="absolute size-full object-cover" />
      ) : (
        <Icon className="size-3.5" />
      )}
    </span>
  );
}
