import type { Tollgate } from '@/bench/tollgate';

/** What each suite gets: a Tollgate of its own, the chat vendor, and a folder that is removed afterwards. */
export interface Stage {
  tollgate: Tollgate;
  vendorUrl: string;
  folder: string;
  /** Shortens every wait and shrinks every data set, to try the benchmark itself. */
  quick: boolean;
}

export type Suite = (stage: Stage) => Promise<void>;
