import { useEffect, useState } from 'react';

const TYPING_PAUSE_MS = 150;

/** The text as it was when typing last paused. */
export function usePausedValue(text: string, pauseMs = TYPING_PAUSE_MS): string {
  const [pausedOn, setPausedOn] = useState('');
  useEffect(() => {
    const timer = setTimeout(() => setPausedOn(text), pauseMs);
    return () => clearTimeout(timer);
  }, [text, pauseMs]);
  return pausedOn;
}
