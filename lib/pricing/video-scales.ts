import { z } from 'zod';
import { nameSchema } from './fields';
import { PROBLEMS } from './problems';
import { VIDEO_ACTIONS } from './usage';

const scale = z
  .string(PROBLEMS.scale)
  .regex(/^\d{1,9}(\.\d{1,12})?(\/(?=.*[1-9])\d{1,9}(\.\d{1,12})?)?$/, PROBLEMS.scale);

const scaleRow = z.strictObject({
  actions: z.array(z.enum(VIDEO_ACTIONS)).min(1, PROBLEMS.noActions),
  /** What the model price buys: a second, a call, or every started block of this many seconds. */
  per: z.union([z.enum(['second', 'call']), z.int(PROBLEMS.wholeNumber).positive(PROBLEMS.positive)]),
  scale: scale.optional(),
  /** When present, a mode that is not listed is refused. Likewise `sizes`. */
  modes: z.record(nameSchema, scale).optional(),
  sizes: z.record(z.string().regex(/^\d{1,5}x\d{1,5}$/, PROBLEMS.size), scale).optional(),
  /** When absent, the option is refused. Likewise `voice` and `videoInput`. */
  sound: scale.optional(),
  voice: scale.optional(),
  videoInput: scale.optional(),
});

/** How one video model's price is multiplied, with one row for each group of actions. */
export const videoScalesSchema = z
  .array(scaleRow)
  .min(1, PROBLEMS.noActions)
  .superRefine((rows, context) => {
    const seen = new Set<string>();
    rows.forEach((row, index) => {
      for (const action of row.actions) {
        if (seen.has(action)) {
          context.addIssue({ code: 'custom', path: [index, 'actions'], message: PROBLEMS.repeatedAction });
        }
        seen.add(action);
      }
    });
  });

export type ScaleRow = z.infer<typeof scaleRow>;

/** For a model that has a price and no scales: only its plainest form is sold, since anything more costs the vendor more. */
export const PLAIN_SCALES: ScaleRow[] = [
  { actions: ['text2video', 'image2video', 'omni-video', 'motion-control'], per: 'second', modes: { std: '1' } },
  { actions: ['create', 'remix'], per: 'second', sizes: { '720x1280': '1', '1280x720': '1' } },
];
