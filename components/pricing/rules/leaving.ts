import { useEffect } from 'react';

/** Asks before a link or a reload throws unsaved work away. A link marked `data-discards` leaves at once. */
export function useAsksBeforeLeaving(hasChanges: boolean, question: string): void {
  useEffect(() => {
    if (!hasChanges) return;
    const listening = new AbortController();
    const { signal } = listening;
    function onClick(event: MouseEvent) {
      const link = event.target instanceof Element && event.target.closest('a[href^="/"]:not([data-discards])');
      if (link && !event.ctrlKey && !event.metaKey && !confirm(question)) event.preventDefault();
    }
    addEventListener('beforeunload', (event) => event.preventDefault(), { signal });
    addEventListener('click', onClick, { signal, capture: true });
    return () => listening.abort();
  }, [hasChanges, question]);
}
