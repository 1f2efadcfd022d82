import { useReactFlow } from '@xyflow/react';
import type { RefObject } from 'react';
import { NODE_HEIGHT, NODE_WIDTH, type Placed } from './layout';

/** Below this zoom no text can be read, and hundreds of nodes may be in view, so each is a plain block. */
export const READABLE_ZOOM = 0.5;
/** A family opens whole if it fits at this zoom, and at the current video otherwise. */
const OPENING_ZOOM = 0.7;
const MARGIN_PX = 24;

/** Moves the graph's viewport, which fills `frame`. */
export function useView(frame: RefObject<HTMLElement | null>) {
  const flow = useReactFlow();
  const isReadable = () => flow.getZoom() >= READABLE_ZOOM;
  const showAll = () => flow.fitView({ maxZoom: 1, padding: `${MARGIN_PX}px` });

  /** At full size, and in the middle unless that would leave empty room before the family's first video. */
  function centre(target: Placed | undefined) {
    if (!target || !frame.current) return;
    const x = Math.min(MARGIN_PX, (frame.current.clientWidth - NODE_WIDTH) / 2 - target.x);
    const y = Math.min(MARGIN_PX, (frame.current.clientHeight - NODE_HEIGHT) / 2 - target.y);
    void flow.setViewport({ x, y, zoom: 1 });
  }

  /** Pans no further than it must to show the whole of a video. */
  function reveal(target: Placed | undefined) {
    if (!target || !frame.current) return;
    if (!isReadable()) return centre(target);
    const { x, y, zoom } = flow.getViewport();
    const shift = (offset: number, start: number, length: number, room: number) =>
      Math.max(MARGIN_PX - start * zoom, Math.min(offset, room - MARGIN_PX - (start + length) * zoom));
    void flow.setViewport({
      x: shift(x, target.x, NODE_WIDTH, frame.current.clientWidth),
      y: shift(y, target.y, NODE_HEIGHT, frame.current.clientHeight),
      zoom,
    });
  }

  function openAt(target: Placed | undefined, placed: Placed[]) {
    const width = placed.reduce((most, { x }) => Math.max(most, x), 0) + NODE_WIDTH;
    const height = (placed.at(-1)?.y ?? 0) + NODE_HEIGHT;
    const { clientWidth = 0, clientHeight = 0 } = frame.current ?? {};
    if (Math.min(clientWidth / width, clientHeight / height) >= OPENING_ZOOM) void showAll();
    else centre(target);
  }

  return { isReadable, showAll, reveal, openAt, zoomIn: () => flow.zoomIn(), zoomOut: () => flow.zoomOut() };
}
