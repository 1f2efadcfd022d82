import type { KeyboardEvent } from 'react';
import { SOUNDS } from '@/lib/pricing/matrix';

function stepFor({ key, shiftKey, currentTarget: input }: KeyboardEvent<HTMLInputElement>, column: number): number {
  if (key === 'Enter') return shiftKey ? -SOUNDS.length : SOUNDS.length;
  if (shiftKey) return 0;
  if (key === 'ArrowUp') return -SOUNDS.length;
  if (key === 'ArrowDown') return SOUNDS.length;
  // Sideways only from the text's edge, so that the caret can still move inside a price.
  if (key === 'ArrowLeft' && column > 0 && input.selectionStart === 0) return -1;
  return key === 'ArrowRight' && column < SOUNDS.length - 1 && input.selectionEnd === input.value.length ? 1 : 0;
}

/** Moves between the cells as in a spreadsheet. The default price is the last row. */
export function moveInMatrix(event: KeyboardEvent<HTMLInputElement>): void {
  const inputs = [...(event.currentTarget.closest('table')?.querySelectorAll('input') ?? [])];
  const index = inputs.indexOf(event.currentTarget);
  const step = stepFor(event, index % SOUNDS.length);
  if (step === 0) return;
  event.preventDefault();
  const next = inputs[Math.min(index + step, inputs.length - 1)];
  next?.focus();
  next?.select();
}
