'use client';

import { MessageSquare } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useCallback } from 'react';
import { EmptyState } from '@/components/ui/states';
import { ChatTurn } from './chat-turn';
import type { Turn } from './conversation';

const NEAR_END_PX = 40;

/** The conversation. It follows a growing answer, unless the reader has scrolled up. */
export function ChatLog({ turns }: { turns: Turn[] }) {
  const t = useTranslations('playground.chat');
  const follow = useCallback((content: HTMLElement | null) => {
    if (!content) return;
    let height = 0;
    const observer = new ResizeObserver(() => {
      const box = content.parentElement;
      if (box && box.scrollTop + box.clientHeight >= height - NEAR_END_PX) box.scrollTop = box.scrollHeight;
      height = content.offsetHeight;
    });
    observer.observe(content);
    return () => observer.disconnect();
  }, []);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it
    <div role="log" tabIndex={0} aria-label={t('log')} className="min-h-0 flex-1 overflow-y-auto -outline-offset-2">
      <div ref={follow} className="grid grid-cols-1 gap-6 p-4">
        {turns.length === 0 && (
          <EmptyState icon={MessageSquare} title={t('emptyTitle')} description={t('emptyDescription')} />
        )}
        {turns.map((turn, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: turns are only ever appended
          <ChatTurn key={index} turn={turn} isLatest={index === turns.length - 1} />
        ))}
      </div>
    </div>
  );
}
