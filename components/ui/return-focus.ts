import { useRef } from 'react';

/** Radix returns the focus only to a trigger of its own, and our dialogs open from state. */
export function useReturnFocus(preferred?: () => HTMLElement | null) {
  const opener = useRef<Element | null>(null);
  return {
    remember() {
      const active = document.activeElement;
      // A menu's item is gone by the time that the dialog closes, so go back to the menu's button.
      const menuButtonId = active?.closest('[role=menu]')?.getAttribute('aria-labelledby');
      opener.current = menuButtonId ? document.getElementById(menuButtonId) : active;
    },
    restore(event: Event) {
      event.preventDefault();
      const target = preferred?.() ?? opener.current;
      if (target instanceof HTMLElement) target.focus();
    },
  };
}
